/** A Kafka broker and a Flink cluster inside this process. */
@NullMarked
package dev.tyto.cli.embedded;

import org.jspecify.annotations.NullMarked;
