/** What the scripts in benchmarks/cluster need of the simulator. */
@NullMarked
package dev.tyto.benchmarks.cluster;

import org.jspecify.annotations.NullMarked;
