package dev.tyto.cli.admit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tyto.radar.settings.Text;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * What one sender may write.
 *
 * @param sender its user name, which no later admission has again
 * @param adsb whether it may send ADS-B, which belongs to no receiver
 * @param passwordSha256 a password is 256 random bits, so it needs no salt and no slow hash
 */
record Admission(String sender, List<String> receivers, boolean adsb, String passwordSha256) {
  Admission {
    requireNonNull(sender);
    requireNonNull(passwordSha256);
    receivers = List.copyOf(receivers);
  }

  static String hash(String password) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(password.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  boolean hasPassword(String password) {
    return MessageDigest.isEqual(hash(password).getBytes(UTF_8), passwordSha256.getBytes(UTF_8));
  }

  /** As in {@code 'roof', 'shed' and ADS-B}. */
  String rights() {
    List<String> all = new ArrayList<>(receivers.stream().map(Text::quote).toList());
    if (adsb) {
      all.add("ADS-B");
    }
    return String.join(" and ", all);
  }
}
