package dev.tyto.cli.simulate;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.output.Destination;
import dev.tyto.radar.simulate.Simulator;
import dev.tyto.radar.simulate.scene.ElementArray;
import dev.tyto.radar.simulate.scene.Rotor;
import dev.tyto.radar.simulate.scene.Scene;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;

/** A scene as a SigMF recording, with its truth beside it. */
public record SceneFiles(Path meta, Path data, Path truth) {
  private static final int PIECE_SAMPLES = 1 << 15;
  private static final int TRUTH_VERSION = 1;

  /** A fixed date, so that one seed always gives the same files. */
  private static final String START = "2026-01-01T00:00:00Z";

  /** The three files of this name, which may already end as one of SigMF's. */
  public static SceneFiles named(Path name) {
    String stem = name.toString().replaceFirst("(?i)[.]sigmf(-meta|-data)?$", "");
    return new SceneFiles(
        Path.of(stem + ".sigmf-meta"),
        Path.of(stem + ".sigmf-data"),
        Path.of(stem + ".truth.json"));
  }

  /**
   * Writes them, over an earlier simulation but never over another recording.
   *
   * @param progress is told the share that is done
   */
  public void write(Scene scene, long samples, DoubleConsumer progress) {
    for (Path file : List.of(meta, data)) {
      if (Files.exists(file) && !Files.exists(truth)) {
        throw new BadInputException(
            file + " exists and was not simulated, so it is kept: give --out another name.");
      }
    }
    try {
      writeTruth(scene, samples);
      writeMeta(scene);
      writeData(scene, samples, progress);
    } catch (IOException e) {
      throw Destination.failure(data, e);
    }
  }

  private void writeData(Scene scene, long samples, DoubleConsumer progress) throws IOException {
    int size = scene.receiver().format().bytesPerSample();
    Simulator simulator = new Simulator(scene);
    List<byte[]> channels = simulator.buffers(PIECE_SAMPLES);
    int frame = channels.size() * size;
    byte[] frames = new byte[PIECE_SAMPLES * frame];
    try (OutputStream out = Files.newOutputStream(data)) {
      while (simulator.position() < samples) {
        int count = (int) Math.min(PIECE_SAMPLES, samples - simulator.position());
        simulator.read(channels, count);
        for (int channel = 0; channel < channels.size(); channel++) {
          for (int n = 0; n < count; n++) {
            System.arraycopy(
                channels.get(channel), n * size, frames, n * frame + channel * size, size);
          }
        }
        out.write(frames, 0, count * frame);
        progress.accept((double) simulator.position() / samples);
      }
    }
  }

  private void writeMeta(Scene scene) throws IOException {
    try (JsonGenerator json = begin(meta)) {
      json.writeObjectFieldStart("global");
      json.writeStringField("core:version", "1.2.0");
      json.writeStringField("core:datatype", scene.receiver().format().label());
      json.writeNumberField("core:sample_rate", scene.receiver().sampleRateHz());
      ElementArray array = scene.array();
      json.writeNumberField(
          "core:num_channels", array == null ? 2 : Collections.max(array.channels()) + 1);
      json.writeStringField("core:recorder", "tyto simulate");
      json.writeStringField(
          "core:description",
          "Simulated. Channel 0 is the reference, "
              + (array == null
                  ? "channel 1 the surveillance."
                  : "and the array is on channels " + array.channels() + "."));
      json.writeEndObject();
      json.writeArrayFieldStart("captures");
      json.writeStartObject();
      json.writeNumberField("core:sample_start", 0);
      json.writeNumberField("core:frequency", scene.frequencyHz());
      json.writeStringField("core:datetime", START);
      json.writeEndObject();
      json.writeEndArray();
      json.writeArrayFieldStart("annotations");
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private void writeTruth(Scene scene, long samples) throws IOException {
    try (JsonGenerator json = begin(truth)) {
      json.writeNumberField("version", TRUTH_VERSION);
      json.writeNumberField("seed", scene.seed());
      json.writeStringField("start", START);
      json.writeNumberField("samples", samples);
      json.writeNumberField("sampleRateHz", scene.receiver().sampleRateHz());
      json.writeNumberField("frequencyHz", scene.frequencyHz());
      json.writeNumberField("offsetHz", scene.receiver().offsetHz());
      json.writeNumberField("clockPpm", scene.receiver().clockPpm());
      json.writeNumberField("skewSamples", scene.receiver().skewSamples());
      writeAircraft(scene.aircraft(), json);
      json.writeArrayFieldStart("neighbours");
      for (Scene.Station station : scene.neighbours()) {
        json.writeStartObject();
        json.writeNumberField("offsetHz", scene.tunedTo(station).receiver().offsetHz());
        writeAircraft(station.aircraft(), json);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static void writeAircraft(List<Scene.Aircraft> all, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart("aircraft");
    for (Scene.Aircraft aircraft : all) {
      json.writeStartObject();
      json.writeNumberField("rangeM", aircraft.rangeM());
      json.writeNumberField("rangeRateMps", aircraft.rangeRateMps());
      json.writeNumberField("accelerationMps2", aircraft.accelerationMps2());
      json.writeNumberField("bearingDeg", aircraft.bearingDeg());
      json.writeNumberField("bearingRateDegPerSecond", aircraft.bearingRateDegPerSecond());
      json.writeNumberField("snrPerSecondDb", aircraft.snrPerSecondDb());
      json.writeNumberField("flightSeconds", aircraft.flightSeconds());
      json.writeNumberField("roughAirMps", aircraft.airframe().roughAirMps());
      Rotor propeller = aircraft.airframe().propeller();
      if (propeller != null) {
        json.writeNumberField("bladeRateHz", propeller.bladeRateHz());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static JsonGenerator begin(Path file) throws IOException {
    JsonGenerator json =
        new JsonFactory()
            .createGenerator(Files.newOutputStream(file), JsonEncoding.UTF8)
            .useDefaultPrettyPrinter();
    json.writeStartObject();
    return json;
  }
}
