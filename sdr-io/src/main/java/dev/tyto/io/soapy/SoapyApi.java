package dev.tyto.io.soapy;

import com.sun.jna.FunctionMapper;
import com.sun.jna.IntegerType;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import dev.tyto.io.source.InputException;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The part of SoapySDR 0.8's C API that receiving needs, named as in its Device.h. */
interface SoapyApi extends Library {
  int RX = 1;
  int HAS_TIME = 1 << 2;
  int TIMEOUT = -1;
  int CORRUPTION = -3;
  int OVERFLOW = -4;

  /** C's size_t. */
  final class Size extends IntegerType {
    private static final long serialVersionUID = 1;

    public Size() {
      this(0);
    }

    Size(long value) {
      super(Native.SIZE_T_SIZE, value, true);
    }
  }

  /**
   * Loads the library of this name.
   *
   * @throws InputException if it is not installed, or is too old
   */
  static SoapyApi load(String library) {
    Set<String> general = Set.of("getAPIVersion", "errToStr", "free");
    FunctionMapper names =
        (unused, method) ->
            (method.getName().equals("clear")
                    ? "SoapySDRStrings_"
                    : general.contains(method.getName()) ? "SoapySDR_" : "SoapySDRDevice_")
                + method.getName();
    SoapyApi api;
    try {
      NativeLibrary.addSearchPath(library, "/opt/homebrew/lib");
      api = Native.load(library, SoapyApi.class, Map.of(OPTION_FUNCTION_MAPPER, names));
    } catch (LinkageError missing) {
      throw new InputException(
          "soapy:// needs the SoapySDR library and your receiver's module: install them, such as with 'apt install libsoapysdr0.8 soapysdr-module-all' or 'brew install soapysdr'.");
    }
    // setupStream had other arguments before.
    if (api.getAPIVersion().matches("0[.][0-7][.].*")) {
      throw new InputException(
          "soapy:// needs SoapySDR 0.8 or later, not " + api.getAPIVersion() + ".");
    }
    return api;
  }

  String getAPIVersion();

  String errToStr(int code);

  void free(Pointer memory);

  void clear(Pointer[] strings, Size length);

  String lastError();

  @Nullable Pointer makeStrArgs(String arguments);

  int unmake(Pointer device);

  Size getNumChannels(Pointer device, int direction);

  int setAntenna(Pointer device, int direction, Size channel, String name);

  @Nullable Pointer listAntennas(Pointer device, int direction, Size channel, Pointer length);

  int setSampleRate(Pointer device, int direction, Size channel, double rate);

  double getSampleRate(Pointer device, int direction, Size channel);

  int setBandwidth(Pointer device, int direction, Size channel, double bandwidth);

  int setFrequency(
      Pointer device, int direction, Size channel, double frequency, @Nullable Pointer arguments);

  double getFrequency(Pointer device, int direction, Size channel);

  byte hasGainMode(Pointer device, int direction, Size channel);

  int setGainMode(Pointer device, int direction, Size channel, byte automatic);

  @Nullable Pointer listGains(Pointer device, int direction, Size channel, Pointer length);

  int setGain(Pointer device, int direction, Size channel, double gain);

  int setGainElement(Pointer device, int direction, Size channel, String name, double gain);

  @Nullable Pointer getNativeStreamFormat(
      Pointer device, int direction, Size channel, double[] fullScale);

  long getHardwareTime(Pointer device, String what);

  @Nullable Pointer setupStream(
      Pointer device,
      int direction,
      String format,
      Pointer channels,
      Size count,
      @Nullable Pointer arguments);

  int activateStream(Pointer device, Pointer stream, int flags, long timeNs, Size count);

  int readStream(
      Pointer device,
      Pointer stream,
      Pointer[] buffers,
      Size count,
      int[] flags,
      long[] timeNs,
      NativeLong timeoutUs);

  int deactivateStream(Pointer device, Pointer stream, int flags, long timeNs);

  int closeStream(Pointer device, Pointer stream);
}
