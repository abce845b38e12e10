/** Users' files, with one reader for each layout. Nothing here prints, or knows of Spark. */
@NullMarked
package io.github.chisum.lists;

import org.jspecify.annotations.NullMarked;
