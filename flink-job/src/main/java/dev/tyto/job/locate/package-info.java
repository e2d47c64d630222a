/** The locating stage, between the records and the radar's locator. It knows nothing of Flink. */
@NullMarked
package dev.tyto.job.locate;

import org.jspecify.annotations.NullMarked;
