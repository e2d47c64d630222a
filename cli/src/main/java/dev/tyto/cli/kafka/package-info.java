/** The options that name a broker, and the client that publishes chunks to it. */
@NullMarked
package dev.tyto.cli.kafka;

import org.jspecify.annotations.NullMarked;
