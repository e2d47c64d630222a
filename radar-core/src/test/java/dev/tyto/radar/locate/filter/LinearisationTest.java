package dev.tyto.radar.locate.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Place;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class LinearisationTest {
  private static final LocalFrame RX = LocalFrame.at(new Place(51, 0, 50));
  private static final Pair PAIR = new Pair("a", 0, RX, RX.point(20e3, -9e3, 300), 0);

  @Test
  void theRateAndTheAccelerationAreTheRangesDerivatives() {
    Gaussian state = turning();
    Linearisation before = new Linearisation(PAIR, state, 1.99);
    Linearisation now = new Linearisation(PAIR, state, 2);
    Linearisation after = new Linearisation(PAIR, state, 2.01);

    assertThat(now.rate().at(state))
        .isCloseTo((after.range().at(state) - before.range().at(state)) / 0.02, within(1e-3));
    assertThat(now.acceleration().at(state))
        .isCloseTo((after.rate().at(state) - before.rate().at(state)) / 0.02, within(1e-3));
  }

  @Test
  void eachJacobianAgreesWithFiniteDifferences() {
    List<Function<Linearisation, Linearisation.Line>> quantities =
        List.of(
            Linearisation::range,
            Linearisation::rate,
            Linearisation::acceleration,
            model -> model.bearing(0));
    for (var quantity : quantities) {
      Linearisation.Line line = quantity.apply(new Linearisation(PAIR, turning(), -3));
      for (int i = 0; i < Gaussian.SIZE; i++) {
        DMatrixRMaj step = new DMatrixRMaj(Gaussian.SIZE, 1);
        step.set(i, i < Gaussian.VELOCITY ? 1 : 0.01);
        Gaussian moved = turning();
        moved.transform(CommonOps_DDRM.identity(Gaussian.SIZE), step);
        double change =
            quantity.apply(new Linearisation(PAIR, moved, -3)).at(moved) - line.at(turning());

        assertThat(line.h().get(i) * step.get(i))
            .isCloseTo(change, within(0.01 * Math.abs(change) + 1e-9));
      }
    }
  }

  private static Gaussian turning() {
    Gaussian state = Gaussian.at(RX.point(-6e3, 11e3, 4000), RX.vector(120, -160, 5));
    state.transform(
        CommonOps_DDRM.identity(Gaussian.SIZE),
        Gaussian.row(Gaussian.ACCELERATION, RX.vector(2, 1.5, 0.1)));
    return state;
  }
}
