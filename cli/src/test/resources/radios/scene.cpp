// A SoapySDR driver, "scene", that plays the cf32 files STEM.0 and STEM.1 round and round, at the
// rate that it is set to. It has the habits of real drivers:
//   like=usrp    one stream of both channels, which starts only at a set time; floats, with times
//   like=rspduo  a stream for each channel; 16 bits, without times
// The test steers it through files: STEM.overflow makes it lose 30,000 samples, once, and it is
// unplugged while STEM.unplugged exists. It notes how it was set up in STEM.log.
#include <SoapySDR/Device.hpp>
#include <SoapySDR/Formats.hpp>
#include <SoapySDR/Registry.hpp>
#include <SoapySDR/Time.hpp>

#include <chrono>
#include <filesystem>
#include <fstream>
#include <thread>

namespace {

using Clock = std::chrono::steady_clock;
constexpr size_t MTU = 4096;
constexpr long long OVERFLOW_SAMPLES = 30000;

struct Flow {
  std::vector<size_t> channels;
  bool shorts;
  long long position = 0;
};

class Scene : public SoapySDR::Device {
 public:
  explicit Scene(const SoapySDR::Kwargs &args) : stem(args.at("stem")), usrp(args.at("like") == "usrp") {
    for (int channel = 0; channel < 2; channel++) {
      const std::string file = stem + "." + std::to_string(channel);
      samples[channel].resize(std::filesystem::file_size(file) / sizeof(float));
      std::ifstream(file, std::ios::binary)
          .read(reinterpret_cast<char *>(samples[channel].data()), samples[channel].size() * sizeof(float));
    }
  }

  ~Scene() override { log() << "closed\n"; }

  size_t getNumChannels(const int direction) const override { return direction == SOAPY_SDR_RX ? 2 : 0; }

  std::vector<std::string> listAntennas(const int, const size_t) const override { return {"TX/RX", "RX2"}; }

  void setAntenna(const int, const size_t channel, const std::string &name) override {
    log() << channel << " antenna " << name << "\n";
  }

  bool hasGainMode(const int, const size_t) const override { return true; }

  void setGainMode(const int, const size_t channel, const bool automatic) override {
    log() << channel << " automatic " << automatic << "\n";
  }

  std::vector<std::string> listGains(const int, const size_t) const override { return {"IFGR", "RFGR"}; }

  void setGain(const int, const size_t channel, const double gain) override {
    log() << channel << " gain " << gain << "\n";
  }

  void setGain(const int, const size_t channel, const std::string &name, const double gain) override {
    log() << channel << " " << name << " " << gain << "\n";
  }

  void setSampleRate(const int, const size_t, const double wanted) override {
    if (wanted > 1e6) throw std::runtime_error("rate out of range");
    rate = wanted;
  }

  double getSampleRate(const int, const size_t) const override { return rate; }

  void setFrequency(const int, const size_t, const double wanted, const SoapySDR::Kwargs &) override {
    frequency = wanted;
  }

  double getFrequency(const int, const size_t) const override { return frequency; }

  std::string getNativeStreamFormat(const int, const size_t, double &fullScale) const override {
    fullScale = usrp ? 2048 : 32767;
    return SOAPY_SDR_CS16;
  }

  SoapySDR::Stream *setupStream(const int, const std::string &format, const std::vector<size_t> &channels,
                                const SoapySDR::Kwargs &) override {
    if (!usrp && channels.size() > 1) throw std::runtime_error("setupStream invalid channel selection");
    log() << "stream of " << channels.size() << " " << format << "\n";
    return reinterpret_cast<SoapySDR::Stream *>(new Flow{channels, format == SOAPY_SDR_CS16});
  }

  void closeStream(SoapySDR::Stream *stream) override { delete reinterpret_cast<Flow *>(stream); }

  int activateStream(SoapySDR::Stream *, const int flags, const long long, const size_t) override {
    if (usrp && flags != SOAPY_SDR_HAS_TIME) throw std::runtime_error("stream now on multiple channels");
    if (!usrp && flags != 0) return SOAPY_SDR_NOT_SUPPORTED;
    start = Clock::now();
    return 0;
  }

  int readStream(SoapySDR::Stream *stream, void *const *buffers, const size_t most, int &flags, long long &timeNs,
                 const long) override {
    Flow &flow = *reinterpret_cast<Flow *>(stream);
    if (std::filesystem::exists(stem + ".unplugged")) return SOAPY_SDR_STREAM_ERROR;
    if (std::filesystem::remove(stem + ".overflow")) {
      flow.position += OVERFLOW_SAMPLES;
      return SOAPY_SDR_OVERFLOW;
    }
    const size_t count = std::min(most, MTU);
    std::this_thread::sleep_until(start + std::chrono::duration<double>((flow.position + count) / rate));
    for (size_t lane = 0; lane < flow.channels.size(); lane++) {
      const std::vector<float> &from = samples[flow.channels[lane]];
      for (size_t i = 0; i < 2 * count; i++) {
        const float value = from[(2 * flow.position + i) % from.size()];
        if (flow.shorts) {
          static_cast<short *>(buffers[lane])[i] = static_cast<short>(value * 32767);
        } else {
          static_cast<float *>(buffers[lane])[i] = value;
        }
      }
    }
    flags = usrp ? SOAPY_SDR_HAS_TIME : 0;
    timeNs = SoapySDR::ticksToTimeNs(flow.position, rate);
    flow.position += count;
    return static_cast<int>(count);
  }

 private:
  std::ofstream log() const { return std::ofstream(stem + ".log", std::ios::app); }

  const std::string stem;
  const bool usrp;
  std::vector<float> samples[2];
  double rate = 1;
  double frequency = 0;
  Clock::time_point start;
};

SoapySDR::KwargsList find(const SoapySDR::Kwargs &args) {
  if (args.count("stem") == 0 || std::filesystem::exists(args.at("stem") + ".unplugged")) return {};
  return {args};
}

SoapySDR::Device *make(const SoapySDR::Kwargs &args) {
  if (find(args).empty()) throw std::runtime_error("no such device");
  return new Scene(args);
}

const SoapySDR::Registry registration("scene", &find, &make, SOAPY_SDR_ABI_VERSION);

}  // namespace
