/** The commands that use Kafka and Flink. They parse their options, and call the runtime. */
@NullMarked
package dev.tyto.cli.service;

import org.jspecify.annotations.NullMarked;
