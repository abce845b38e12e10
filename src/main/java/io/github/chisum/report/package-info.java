/** The HTML report on a table's statistics. */
@NullMarked
package io.github.chisum.report;

import org.jspecify.annotations.NullMarked;
