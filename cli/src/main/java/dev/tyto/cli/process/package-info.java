/** The radar without Kafka and Flink. */
@NullMarked
package dev.tyto.cli.process;

import org.jspecify.annotations.NullMarked;
