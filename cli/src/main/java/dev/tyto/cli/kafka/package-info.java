/** The commands' Kafka clients. */
@NullMarked
package dev.tyto.cli.kafka;

import org.jspecify.annotations.NullMarked;
