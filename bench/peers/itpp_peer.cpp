// The best milliseconds that IT++ takes for a million Rayleigh samples at constant speed, with 32 sinusoids per
// quadrature; then the last run's power and its correlation at a lag of three samples. Needs Debian's libitpp-dev.
#include <itpp/itcomm.h>

#include <chrono>
#include <cstdio>

int main() {
  itpp::Rice_Fading_Generator generator(0.0667, itpp::Jakes, 32, itpp::MEDS);
  itpp::cvec gains;
  double best = 1e9;
  for (int run = 0; run < 3; run++) {
    generator.init();  // draws new phases
    auto start = std::chrono::steady_clock::now();
    generator.generate(1000000, gains);
    std::chrono::duration<double, std::milli> took = std::chrono::steady_clock::now() - start;
    best = std::min(best, took.count());
  }
  std::printf("{\"ms\": %.1f", best);
  for (int lag : {0, 3}) {
    double sum = 0;
    for (int n = lag; n < gains.size(); n++) sum += std::real(gains[n] * std::conj(gains[n - lag]));
    std::printf(", \"lag%d\": %.5f", lag, sum / (gains.size() - lag));
  }
  std::puts("}");
}
