/** {@code tyto record}: a receiver's latest samples, from Kafka to a SigMF recording. */
@NullMarked
package dev.tyto.cli.record;

import org.jspecify.annotations.NullMarked;
