/**
 * What every reader is given, and what it gives: a {@link dev.tyto.io.source.Source} of runs of
 * samples.
 */
@NullMarked
package dev.tyto.io.source;

import org.jspecify.annotations.NullMarked;
