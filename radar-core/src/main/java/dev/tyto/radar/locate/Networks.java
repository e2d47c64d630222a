package dev.tyto.radar.locate;

import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Sites;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Site;
import dev.tyto.radar.settings.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Which receivers are fused, and where they stand. Immutable. */
public final class Networks implements Serializable {
  private static final long serialVersionUID = 1;

  /** The network of every receiver that is given no other. */
  public static final String DEFAULT = "default";

  /** Stands for a receiver that the settings do not name. */
  private static final String GENERAL = "";

  /** Twice the radio horizon of an aircraft at cruise: no aircraft sees two sites farther apart. */
  private static final double MAX_APART_M = 1e6;

  /** Above this a transmitter is in orbit, and may be anywhere. */
  private static final double SPACE_M = 1e5;

  private static final int MAX_NAME_CHARACTERS = 200;
  private static final Pattern SITE_KEY = Pattern.compile("(rx|tx[0-9]*)-.*");

  private final HashMap<String, Site> sites = new HashMap<>();
  private final HashMap<String, String> networks = new HashMap<>();
  private final HashMap<String, TreeSet<String>> members = new HashMap<>();
  private final Site generalSite;
  private final String generalNetwork;

  public Networks(ReceiverSettings settings) {
    generalSite = settings.siteOf(GENERAL);
    generalNetwork = settings.text(GENERAL, "network").orElse(DEFAULT);
    members.put(generalNetwork, new TreeSet<>());
    for (String receiver : settings.receivers()) {
      Site site = settings.siteOf(receiver);
      sites.put(receiver, site);
      networks.put(receiver, settings.text(receiver, "network").orElse(DEFAULT));
      Set<String> fellows = members.computeIfAbsent(of(receiver), network -> new TreeSet<>());
      if (site.receiver() != null && site.transmitter() != null) {
        fellows.add(receiver);
      }
    }
  }

  public String of(String receiver) {
    return networks.getOrDefault(receiver, generalNetwork);
  }

  public Set<String> all() {
    return new TreeSet<>(members.keySet());
  }

  /** The receivers that the settings name and place in a network. */
  public Set<String> members(String network) {
    return Collections.unmodifiableSet(members.getOrDefault(network, new TreeSet<>()));
  }

  /** Whether the settings say anything of where the receiver or its mast stands. */
  private boolean places(String receiver) {
    Site site = siteOf(receiver);
    return site.receiver() != null || site.transmitter() != null;
  }

  /**
   * Where a receiver and its masts stand.
   *
   * @param sent the keys that the receiver sent itself, which only its own section overrides
   * @throws SettingsException if a site is missing or cannot be right
   */
  public Sites sites(String receiver, Map<String, String> sent) {
    try {
      Site site = siteOf(receiver);
      if (!sent.isEmpty() && site.equals(generalSite)) {
        Map<String, String> keys = new LinkedHashMap<>(sent);
        keys.keySet().removeIf(key -> !SITE_KEY.matcher(key).matches());
        site = ReceiverSettings.of(keys).siteOf(GENERAL);
      }
      return checked(site, receiver);
    } catch (SettingsException e) {
      throw receiver.equals(GENERAL)
          ? e
          : new SettingsException("Receiver " + Text.quote(receiver) + ": " + e.getMessage());
    }
  }

  /** The receiver's sites, if the settings give them and they can be right. */
  public Optional<Sites> usableSites(String receiver) {
    try {
      return places(receiver) ? Optional.of(sites(receiver, Map.of())) : Optional.empty();
    } catch (SettingsException unusable) {
      return Optional.empty();
    }
  }

  /** A sentence for each receiver whose sites are given, but in part or wrongly. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    for (String receiver : sites.isEmpty() ? Set.of(GENERAL) : new TreeSet<>(sites.keySet())) {
      try {
        if (places(receiver)) {
          sites(receiver, Map.of());
        }
      } catch (SettingsException e) {
        problems.add(String.valueOf(e.getMessage()));
      }
    }
    return problems;
  }

  /** The receiver's sites as config keys, for a centre that has no settings of its own for it. */
  public Map<String, String> keys(String receiver) {
    Site site = siteOf(receiver);
    Map<String, String> keys = new LinkedHashMap<>();
    if (site.receiver() != null) {
      put(keys, "rx", site.receiver());
    }
    for (int i = 0; i < site.masts().size(); i++) {
      put(keys, mastKey(i), site.masts().get(i));
    }
    return keys;
  }

  private Site siteOf(String receiver) {
    return sites.getOrDefault(receiver, generalSite);
  }

  private Sites checked(Site site, String name) {
    Site.Position receiver = site.receiver();
    if (receiver == null || site.masts().isEmpty()) {
      String key = receiver == null ? "rx" : "tx";
      throw new SettingsException(
          "Positions need %s-latitude and %s-longitude in the config file.".formatted(key, key));
    }
    List<String> names = new ArrayList<>(List.of(name(receiver)));
    for (int i = 0; i < site.masts().size(); i++) {
      Site.Position mast = site.masts().get(i);
      names.add(name(mast));
      if (mast.altitudeM() < SPACE_M && !near(receiver, mast)) {
        throw new SettingsException(farMast(receiver, mast, mastKey(i), name));
      }
    }
    if (isSwapped(receiver, name)) {
      throw new SettingsException(
          "rx-latitude and rx-longitude seem to be swapped, and the mast's too: only the other way round is it near the other receivers.");
    }
    return new Sites(place(receiver), site.masts().stream().map(Networks::place).toList(), names);
  }

  private String farMast(Site.Position receiver, Site.Position mast, String key, String name) {
    String apart =
        "The mast is %.0f km from the receiver: ".formatted(apartM(receiver, mast) / 1000);
    if (!near(receiver, swapped(mast)) && !near(swapped(receiver), mast)) {
      return apart
          + "check the signs of %s-latitude, %s-longitude, rx-latitude and rx-longitude."
              .formatted(key, key);
    }
    return isSwapped(receiver, name)
        ? apart + "rx-latitude and rx-longitude seem to be swapped."
        : apart
            + "%s-latitude and %s-longitude seem to be swapped, or else rx-latitude and rx-longitude."
                .formatted(key, key);
  }

  /** Whether it is far from all the others of its network, but near two of them once swapped. */
  private boolean isSwapped(Site.Position receiver, String name) {
    int nearSwapped = 0;
    for (String fellow : members(of(name))) {
      Site.Position other = siteOf(fellow).receiver();
      if (other != null && !fellow.equals(name)) {
        if (near(receiver, other)) {
          return false;
        }
        nearSwapped += near(swapped(receiver), other) ? 1 : 0;
      }
    }
    return nearSwapped >= 2;
  }

  private static Site.Position swapped(Site.Position site) {
    return new Site.Position(
        site.longitudeDeg(), site.latitudeDeg(), site.altitudeM(), site.name());
  }

  private static boolean near(Site.Position one, Site.Position other) {
    return Math.max(Math.abs(one.latitudeDeg()), Math.abs(other.latitudeDeg())) <= 90
        && apartM(one, other) < MAX_APART_M;
  }

  private static double apartM(Site.Position one, Site.Position other) {
    return place(one).ecef().distance(place(other).ecef());
  }

  private static Place place(Site.Position site) {
    return new Place(site.latitudeDeg(), site.longitudeDeg(), site.altitudeM());
  }

  private static String name(Site.Position site) {
    return site.name().substring(0, Math.min(MAX_NAME_CHARACTERS, site.name().length()));
  }

  private static String mastKey(int index) {
    return index == 0 ? "tx" : "tx" + (index + 1);
  }

  private static void put(Map<String, String> keys, String prefix, Site.Position site) {
    keys.put(prefix + "-latitude", Double.toString(site.latitudeDeg()));
    keys.put(prefix + "-longitude", Double.toString(site.longitudeDeg()));
    keys.put(prefix + "-altitude", Double.toString(site.altitudeM()));
    keys.put(prefix + "-name", site.name());
  }
}
