/** SigMF recordings, collections and archives, as files of samples. */
@NullMarked
package dev.tyto.io.sigmf;

import org.jspecify.annotations.NullMarked;
