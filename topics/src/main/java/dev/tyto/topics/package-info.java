/** A radar's Kafka topics: their names and settings, how to reach them, and how to read them. */
@NullMarked
package dev.tyto.topics;

import org.jspecify.annotations.NullMarked;
