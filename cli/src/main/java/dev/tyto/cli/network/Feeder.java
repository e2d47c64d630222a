package dev.tyto.cli.network;

/** Feeds a topic of observations until its thread is interrupted. */
public interface Feeder {
  void run() throws InterruptedException;
}
