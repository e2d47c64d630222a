package dev.tyto.radar.settings;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings from one source, by receiver. Those for every receiver are under {@link #ALL}. */
record Layer(Map<String, Map<Setting, String>> groups) implements Serializable {
  static final String ALL = "";

  private static final Pattern SECTION =
      Pattern.compile("\\[(?:(?i:receiver)[ .:]+)?([^\\]]+)\\]\\s*([#;].*)?");
  private static final Pattern ENTRY = Pattern.compile("([^=:\\s]+)(?:\\s*[=:]|\\s|$)(.*)");
  private static final Pattern QUOTED = Pattern.compile("[\"'“‘](.*?)[\"'”’]\\s*([#;].*)?");
  private static final int MAX_LINE_CHARACTERS = 4096;

  /** From options: {@code cpi} is for every receiver, and {@code roof.cpi} for one. */
  static Layer ofOptions(Map<String, String> options) {
    Layer layer = new Layer(new LinkedHashMap<>());
    options.forEach(
        (option, value) -> {
          String name = option.replaceFirst("^--", "");
          int dot = Key.find(name).isPresent() ? -1 : name.lastIndexOf('.');
          Setting setting = Setting.named(name.substring(dot + 1));
          layer.put(name.substring(0, Math.max(dot, 0)), setting, "--" + name, value);
        });
    return layer;
  }

  /** From a config file: {@code key = value} lines, under optional {@code [receiver]} headings. */
  static Layer ofFile(String text, String fileName) {
    Layer layer = new Layer(new LinkedHashMap<>());
    String receiver = ALL;
    String[] lines = text.split("\n", -1);
    for (int i = 0; i < lines.length; i++) {
      try {
        receiver = layer.readLine(receiver, lines[i].replaceAll("[\\h\uFEFF]", " ").strip());
      } catch (SettingsException e) {
        throw new SettingsException(fileName + ", line " + (i + 1) + ": " + e.getMessage());
      }
    }
    return layer;
  }

  /** From each receiver's keys and values. */
  static Layer ofGroups(Map<String, Map<String, String>> groups) {
    Layer layer = new Layer(new LinkedHashMap<>());
    groups.forEach(
        (receiver, group) -> {
          layer.groups.put(receiver, new LinkedHashMap<>());
          group.forEach((key, value) -> layer.put(receiver, Setting.named(key), key, value));
        });
    return layer;
  }

  /** Each receiver's keys and values that mean something to the job. */
  Map<String, Map<String, String>> jobGroups() {
    Map<String, Map<String, String>> written = new LinkedHashMap<>();
    groups.forEach(
        (receiver, group) -> {
          Map<String, String> keys = new LinkedHashMap<>();
          group.forEach(
              (setting, text) -> {
                if (!setting.key().isOutsideJob()) {
                  keys.put(setting.label(), text);
                }
              });
          written.put(receiver, keys);
        });
    return written;
  }

  /** Without the other receivers' groups. */
  Layer only(List<String> receivers) {
    Layer layer = new Layer(new LinkedHashMap<>());
    receivers.forEach(receiver -> layer.groups.put(receiver, group(receiver)));
    return layer;
  }

  Map<Setting, String> group(String receiver) {
    return groups.getOrDefault(receiver, Map.of());
  }

  /** What a receiver passes on to those that take its samples. */
  Map<Setting, String> shared(String receiver) {
    Map<Setting, String> shared = new LinkedHashMap<>(group(receiver));
    shared.keySet().removeIf(setting -> setting.key().isOfBroadcast());
    return shared;
  }

  /** Returns the receiver that the next line is about. */
  private String readLine(String receiver, String line) {
    if (line.isEmpty() || line.startsWith("#") || line.startsWith(";")) {
      return receiver;
    }
    if (line.length() > MAX_LINE_CHARACTERS) {
      throw new SettingsException("A line may have " + MAX_LINE_CHARACTERS + " characters.");
    }
    Matcher section = SECTION.matcher(line);
    if (section.matches()) {
      String name = unquoted(section.group(1).strip());
      groups.computeIfAbsent(name, n -> new LinkedHashMap<>());
      return name;
    }
    Matcher entry = ENTRY.matcher(line);
    if (!entry.matches() || "[{".indexOf(line.charAt(0)) >= 0) {
      throw new SettingsException(
          "Expected 'key = value' or '[receiver]', not " + Text.quote(line) + ".");
    }
    Setting setting = Setting.named(unquoted(entry.group(1)));
    String value = unquoted(entry.group(2).strip());
    boolean bareFlag = value.isEmpty() && setting.key() == Key.SWAP_IQ;
    put(receiver, setting, setting.label(), bareFlag ? "true" : value);
    return receiver;
  }

  private static String unquoted(String value) {
    Matcher quoted = QUOTED.matcher(value);
    return quoted.matches() ? quoted.group(1) : value.replaceFirst("(^|\\s)[#;].*", "").strip();
  }

  private void put(String receiver, Setting setting, String name, String text) {
    Key key = setting.key();
    if (key == Key.SAMPLES_FROM && receiver.equals(ALL)) {
      throw new SettingsException(name + " belongs under the [heading] of one receiver.");
    }
    Object value = key.read(name, text);
    String earlier =
        groups.computeIfAbsent(receiver, n -> new LinkedHashMap<>()).put(setting, text);
    if (earlier != null && !key.read(name, earlier).equals(value)) {
      throw new SettingsException(
          "%s is set twice, to %s and to %s: keep one."
              .formatted(name, Text.quote(earlier), Text.quote(text)));
    }
  }
}
