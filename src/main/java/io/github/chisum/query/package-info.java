/** What a query may read from a table, and why one is refused, in either engine. */
@NullMarked
package io.github.chisum.query;

import org.jspecify.annotations.NullMarked;
