package dev.tyto.radar.locate.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PairTest {
  private static final LocalFrame RX = LocalFrame.at(new Place(-34.9, 179.9, 50));
  private static final Pair PAIR = new Pair("a", 1, RX, RX.point(20e3, -9e3, 300), -1500);

  @Test
  void theEquatorAndThePoleAreWhereWgs84PutsThem() {
    assertThat(new Place(0, 90, 100).ecef().distance(new Vector3(0, 6_378_237, 0)))
        .isLessThan(1e-3);
    assertThat(new Place(90, 0, 0).ecef().z()).isCloseTo(6_356_752.314, within(1e-3));
  }

  @Test
  void theLocalAxesPointEastNorthAndUpAcrossTheDateLine() {
    assertThat(Place.of(RX.point(20e3, 0, 0)).longitudeDeg()).isBetween(-180.0, -179.8);
    assertThat(Place.of(RX.point(0, 11_094, 0)).latitudeDeg()).isCloseTo(-34.8, within(1e-4));
    Vector3 far = RX.point(60e3, 40e3, 5000);
    assertThat(RX.altitudeM(far)).isCloseTo(Place.of(far).altitudeM(), within(2.0));
  }

  @Test
  void everyPointOfAnEllipseHasItsRange() {
    assertThat(PAIR.ellipse(12e3, 4000, 16))
        .hasSize(16)
        .allSatisfy(point -> assertThat(PAIR.rangeM(point)).isCloseTo(12e3, within(1e-3)));
    assertThat(PAIR.ellipse(100, 9000, 16)).isEmpty();
  }

  @Test
  void aRangeAndABearingMeetInOnePoint() {
    Vector3 point = PAIR.point(30e3, 6000, -2);

    assertThat(PAIR.rangeM(point)).isCloseTo(30e3, within(1e-3));
    assertThat(RX.bearing(point)).isCloseTo(-2, within(1e-9));
  }
}
