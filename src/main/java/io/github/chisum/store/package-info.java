/** Files on any Hadoop file system: reading, publishing and locking. */
@NullMarked
package io.github.chisum.store;

import org.jspecify.annotations.NullMarked;
