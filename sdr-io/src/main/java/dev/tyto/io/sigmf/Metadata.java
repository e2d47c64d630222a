package dev.tyto.io.sigmf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.Notation;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node of a SigMF JSON file, which reads numbers whether or not they were saved as strings.
 * Annotations, which can be most of a file, are passed over.
 */
final class Metadata {
  static final int MAX_MIB = 64;
  static final int MAX_DEPTH = 64;
  static final int MAX_VALUES = 500_000;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .build();

  /** What the nodes of one file share. */
  private static final class Document {
    private final String name;
    private final Notation notation;
    private int values;

    Document(String name, Notation notation) {
      this.name = name;
      this.notation = notation;
    }
  }

  private final Document document;
  private Map<String, Metadata> fields = Map.of();
  private List<Metadata> items = List.of();
  private @Nullable String scalar;
  private boolean conflicting;

  private Metadata(Document document) {
    this.document = document;
  }

  static Metadata read(Bytes file, Notation notation) {
    try (JsonParser parser = JSON.createParser(file.text(MAX_MIB, notation))) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new InputException(file.name() + " is not SigMF metadata: it holds no JSON object.");
      }
      Metadata root = node(parser, new Document(file.name(), notation));
      if (parser.nextToken() != null) {
        throw new InputException(file.name() + " has more text after its JSON object.");
      }
      return root;
    } catch (StreamConstraintsException e) {
      throw new InputException(
          "%s nests deeper than %s levels or has an overlong value, which is past the limit."
              .formatted(file.name(), MAX_DEPTH));
    } catch (JsonProcessingException e) {
      throw new InputException(
          "%s is not valid JSON at line %s: %s."
              .formatted(
                  file.name(),
                  e.getLocation() == null ? "1" : e.getLocation().getLineNr(),
                  String.valueOf(e.getOriginalMessage())
                      .replaceFirst("(?s)(: | \\((for|start) ).*", "")));
    } catch (IOException e) {
      throw InputException.reading(file.name(), e);
    }
  }

  /** The field of this name, with or without SigMF's {@code core:} before it; or an empty node. */
  Metadata get(String key) {
    Metadata field = fields.get(key);
    if (field != null && field.conflicting) {
      throw new InputException(describe(key) + " is given twice, with two values: keep one.");
    }
    return field != null ? field : new Metadata(document);
  }

  /** An array's items. A lone object stands for an array of one, as some serialisers write it. */
  List<Metadata> items() {
    return fields.isEmpty() ? items : List.of(this);
  }

  @Nullable String scalar() {
    return scalar;
  }

  @Nullable String text(String key) {
    Metadata field = get(key);
    if (!field.items().isEmpty()) {
      throw new InputException(describe(key) + " must be one value, not a list or an object.");
    }
    return field.scalar;
  }

  @Nullable Double hertz(String key) {
    String text = text(key);
    return text == null ? null : document.notation.hertz(describe(key), text);
  }

  /** A whole number that is not negative. Counters of 63 bits keep every digit. */
  @Nullable Long count(String key, long most) {
    String text = text(key);
    if (text == null) {
      return null;
    }
    BigDecimal value =
        text.matches("[0-9]{1,20}")
            ? new BigDecimal(text)
            : BigDecimal.valueOf(document.notation.count(describe(key), text));
    if (value.signum() < 0 || value.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new InputException(
          "%s must be from 0 to %s, not %s."
              .formatted(describe(key), most, document.notation.quote(text)));
    }
    return value.longValue();
  }

  long count(String key, long most, long byDefault) {
    Long count = count(key, most);
    return count == null ? byDefault : count;
  }

  String describe(String key) {
    return "core:" + key + " in " + document.name;
  }

  private static Metadata node(JsonParser parser, Document document) throws IOException {
    if (++document.values > MAX_VALUES) {
      throw new InputException(
          "%s has over %s values outside its annotations, which is past the limit."
              .formatted(document.name, MAX_VALUES));
    }
    Metadata node = new Metadata(document);
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      node.fields = new HashMap<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = trimmed(parser.currentName()).toLowerCase(Locale.ROOT);
        parser.nextToken();
        if (key.equals("annotations")) {
          parser.skipChildren();
        } else {
          Metadata value = node(parser, document);
          Metadata earlier = node.fields.put(key.replaceFirst("^core:", ""), value);
          value.conflicting =
              earlier != null
                  && (earlier.conflicting
                      || value.scalar == null
                      || !value.scalar.equals(earlier.scalar));
        }
      }
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      node.items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        node.items.add(node(parser, document));
      }
    } else if (parser.currentToken() != JsonToken.VALUE_NULL) {
      String text = trimmed(parser.getText());
      node.scalar = text.isEmpty() ? null : text;
    }
    return node;
  }

  private static String trimmed(String text) {
    return text.replace('\u00a0', ' ').strip();
  }
}
