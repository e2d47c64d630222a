/** Records to bytes and back, in Avro's single-object encoding, and to JSON. */
@NullMarked
package dev.tyto.schemas.codec;

import org.jspecify.annotations.NullMarked;
