/** NumPy's .npy and .npz files, as arrays. */
@NullMarked
package dev.tyto.io.numpy;

import org.jspecify.annotations.NullMarked;
