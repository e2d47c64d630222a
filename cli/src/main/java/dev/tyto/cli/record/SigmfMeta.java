package dev.tyto.cli.record;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.tyto.radar.settings.Site;
import java.io.IOException;
import java.io.OutputStream;

/** An excerpt's .sigmf-meta file. */
final class SigmfMeta {
  private SigmfMeta() {}

  static void write(String receiver, Excerpt excerpt, Site site, OutputStream out)
      throws IOException {
    try (JsonGenerator json =
        new JsonFactory().createGenerator(out, JsonEncoding.UTF8).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeObjectFieldStart("global");
      json.writeStringField("core:version", "1.2.0");
      json.writeStringField("core:datatype", excerpt.stream().encoding().label());
      json.writeNumberField("core:sample_rate", excerpt.stream().rateHz);
      json.writeNumberField("core:num_channels", excerpt.lanes().size());
      json.writeStringField("core:recorder", "tyto record");
      json.writeStringField("core:description", describe(receiver, excerpt));
      writeSites(site, json);
      json.writeEndObject();
      json.writeArrayFieldStart("captures");
      for (Excerpt.Capture capture : excerpt.captures()) {
        json.writeStartObject();
        json.writeNumberField("core:sample_start", capture.inFile());
        json.writeNumberField("core:global_index", capture.inStream());
        json.writeNumberField("core:frequency", excerpt.stream().frequencyHz);
        json.writeStringField("core:datetime", capture.time().toString());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("annotations");
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private static String describe(String receiver, Excerpt excerpt) {
    String elements =
        "the array's elements, which are the receiver's channels " + excerpt.elements() + ".";
    return "The passive radar receiver '%s'. %s"
        .formatted(
            receiver,
            !excerpt.stream().hasOwnReference()
                ? "The channels are " + elements
                : excerpt.elements().contains(HeldStream.LONE)
                    ? "Channel 0 is the reference, channel 1 the surveillance."
                    : "Channel 0 is the reference, and the others are " + elements);
  }

  /** SigMF has a field for where the receiver stands, but none for a transmitter. */
  private static void writeSites(Site site, JsonGenerator json) throws IOException {
    if (site.receiver() != null) {
      json.writeFieldName("core:geolocation");
      writePoint(site.receiver(), json);
    }
    if (site.masts().isEmpty()) {
      return;
    }
    json.writeArrayFieldStart("core:extensions");
    json.writeStartObject();
    json.writeStringField("name", "tyto");
    json.writeStringField("version", "1.0.0");
    json.writeBooleanField("optional", true);
    json.writeEndObject();
    json.writeEndArray();
    json.writeArrayFieldStart("tyto:masts");
    for (Site.Position mast : site.masts()) {
      writePoint(mast, json);
    }
    json.writeEndArray();
  }

  private static void writePoint(Site.Position place, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "Point");
    json.writeFieldName("coordinates");
    json.writeArray(
        new double[] {place.longitudeDeg(), place.latitudeDeg(), place.altitudeM()}, 0, 3);
    if (!place.name().isEmpty()) {
      json.writeStringField("name", place.name());
    }
    json.writeEndObject();
  }
}
