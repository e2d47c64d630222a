package dev.tyto.cli.service;

import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.io.ChunkSet;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.codec.ChunkCodec;
import dev.tyto.topics.Topic;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** The ways in which a stream goes wrong, each under a receiver's name of its own. */
final class BadStreams {
  static final int FLOOD_MIB = 400;
  static final int CROWD = 2000;

  private final ChunkPublisher publisher;

  BadStreams(ChunkPublisher publisher) {
    this.publisher = publisher;
  }

  static List<ChunkSet> second(String receiver) {
    return Receivers.stream(receiver, 1);
  }

  static List<ChunkSet> secondAt(String receiver, int year) {
    return Receivers.stream(receiver, 1, Instant.parse(year + "-01-01T00:00:00Z"));
  }

  /** Each step sends one fault. */
  List<Runnable> steps() {
    return List.of(
        this::stoppedChannel,
        this::unreadable,
        () -> absurd("rate", chunk -> chunk.setSampleRateHz(Double.NaN)),
        () -> absurd("megahertz", chunk -> chunk.setFrequencyHz(602)),
        () -> absurd("index", chunk -> chunk.setFirstSample(-5)),
        () -> absurd("time", chunk -> chunk.setTimeMicros(Long.MAX_VALUE)),
        () -> absurd("format", chunk -> chunk.setFormat("mp3")),
        () -> absurd("jump", chunk -> chunk.setFirstSample(1L << 40)),
        () -> absurd("retune in mid-stream", chunk -> chunk.setFrequencyHz(1e9)),
        () -> absurd("long name", chunk -> chunk.setStream("s".repeat(100_000))),
        () -> absurd("oversize", chunk -> chunk.setSamples(ByteBuffer.allocate(4 << 20))),
        () -> publisher.publish(second("huge").get(0)),
        this::notANumber,
        () ->
            second("duplicates")
                .forEach(chunks -> Collections.nCopies(2, chunks).forEach(publisher::publish)),
        this::reordered,
        this::gap,
        () -> restart("restart", 2e9),
        () -> restart("retune", 1e9),
        () -> secondAt("far behind", 1999).forEach(publisher::publish),
        () -> secondAt("far ahead", 2150).forEach(publisher::publish),
        this::flood);
  }

  /** More receivers than the job admits. It comes last, since no other is let in after it. */
  void crowd() {
    IqChunk chunk = second("crowd").get(0).reference();
    chunk.setSamples(ByteBuffer.allocate(0));
    for (int i = 0; i < CROWD; i++) {
      chunk.setReceiver("crowd " + i);
      publisher.publish(Topic.REFERENCE, chunk);
    }
  }

  private void stoppedChannel() {
    List<ChunkSet> stream = second("stops");
    stream.subList(0, 10).forEach(publisher::publish);
    stream
        .subList(10, 20)
        .forEach(chunks -> publisher.publish(Topic.REFERENCE, chunks.reference()));
  }

  private void unreadable() {
    byte[] garbage = new byte[1000];
    new Random(1).nextBytes(garbage);
    byte[] sound = ChunkCodec.encode(second("unreadable").get(0).reference());
    byte[] unknown = sound.clone();
    unknown[5]++;
    for (byte[] record :
        Arrays.asList(garbage, unknown, Arrays.copyOf(sound, 100), new byte[0], null)) {
      publisher.publish(Topic.SURVEILLANCE, "unreadable", record);
    }
  }

  /** A sound stream, with one spoilt copy of a chunk in its middle. */
  private void absurd(String receiver, Consumer<IqChunk> spoil) {
    List<ChunkSet> stream = second(receiver);
    IqChunk spoilt = Receivers.copy(stream.get(5).reference());
    spoil.accept(spoilt);
    stream.subList(0, 5).forEach(publisher::publish);
    publisher.publish(Topic.REFERENCE, spoilt);
    stream.subList(5, stream.size()).forEach(publisher::publish);
  }

  private void notANumber() {
    List<ChunkSet> stream = second("nan");
    ByteBuffer samples = stream.get(0).elements().get(0).getSamples();
    samples.order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 8 * 6000; at < 8 * 6200; at += 4) {
      samples.putFloat(at, Float.NaN);
    }
    stream.forEach(publisher::publish);
  }

  private void reordered() {
    List<ChunkSet> stream = second("reordered");
    Collections.shuffle(stream, new Random(1));
    stream.forEach(publisher::publish);
  }

  private void gap() {
    List<ChunkSet> stream = second("gap");
    stream.remove(5);
    stream.forEach(publisher::publish);
  }

  /** A stream that breaks off without its last chunk, and a new one. */
  private void restart(String receiver, double frequencyHz) {
    second(receiver).subList(0, 5).forEach(publisher::publish);
    for (ChunkSet chunks : secondAt(receiver, 2027)) {
      chunks.reference().setFrequencyHz(frequencyHz);
      chunks.elements().get(0).setFrequencyHz(frequencyHz);
      publisher.publish(chunks);
    }
  }

  /** More than the whole heap, on one channel alone. */
  private void flood() {
    IqChunk chunk = second("flood").get(0).reference();
    chunk.setSamples(ByteBuffer.allocate(1 << 20));
    for (long mib = 0; mib < FLOOD_MIB; mib++) {
      chunk.setFirstSample(mib << 17);
      publisher.publish(Topic.REFERENCE, chunk);
    }
  }
}
