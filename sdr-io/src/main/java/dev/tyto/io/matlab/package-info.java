/** MATLAB's files of versions 5 to 7, as arrays. Those of 7.3 are HDF5. */
@NullMarked
package dev.tyto.io.matlab;

import org.jspecify.annotations.NullMarked;
