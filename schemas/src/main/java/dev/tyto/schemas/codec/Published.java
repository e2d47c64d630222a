package dev.tyto.schemas.codec;

/**
 * A Kafka record's value, and its header {@link PublishedCodec#HEADER}. Nobody changes the bytes.
 *
 * @param additions empty if there is no such header
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Published(byte[] value, String additions) {}
