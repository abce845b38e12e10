/** What a person sees: aligned tables, CSV and JSON, progress, and quantities in words. */
@NullMarked
package io.github.chisum.terminal;

import org.jspecify.annotations.NullMarked;
