/** Powers of prime forms for many discriminants at once, and the proof that they are exact. */
@NullMarked
package io.github.chisum.forms.lanes;

import org.jspecify.annotations.NullMarked;
