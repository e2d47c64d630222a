"""The services of docker/compose.yaml as processes on loopback: a broker and a stock Flink."""

import contextlib
import json
import os
import shutil
import signal
import sys
import tempfile
import urllib.request
from pathlib import Path
from typing import Any, Iterator

import yaml  # type: ignore[import]

from processes import Command, Failure, Process, Supervisor, free_port

ROOT = Path(__file__).resolve().parents[2]
JAR = ROOT / "flink-job/target/tyto-job.jar"
SERVICES = yaml.safe_load((ROOT / "docker/compose.yaml").read_text())["services"]
LOOPBACK = "127.0.0.1"

# A JVM that lives for seconds should not spend them compiling, verifying or touching fresh memory.
QUICK = ("-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmn64m -XX:-UsePerfData "
         "-XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote")


def class_path() -> str:
    target = ROOT / "benchmarks/target"
    return f"{target / 'benchmarks.jar'}:{(target / 'classpath').read_text()}"


def java(*arguments: object) -> Command:
    home = os.environ.get("JAVA_HOME")
    return [f"{home}/bin/java" if home else "java", *QUICK.split(), "-Xmx1g", "-cp", class_path(),
            *arguments]


@contextlib.contextmanager
def supervised() -> Iterator[Supervisor]:
    """Leaves no process behind, and the folder with the logs only after a failure."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    folder = Path(tempfile.mkdtemp(prefix="tyto-cluster-"))
    try:
        with contextlib.closing(Supervisor(folder)) as supervisor:
            yield supervisor
    except (Failure, KeyboardInterrupt) as failure:
        sys.exit(f"{str(failure) or 'Interrupted.'}\nThe logs are in {folder}.")
    shutil.rmtree(folder)


def start_broker(supervisor: Supervisor) -> tuple[Process, str]:
    """Returns the broker and its address."""
    settings = {name.removeprefix("KAFKA_").lower().replace("_", "."): value
                for name, value in SERVICES["kafka"]["environment"].items()}
    address, controller = (f"{LOOPBACK}:{free_port()}" for _ in range(2))
    settings |= {
        "listeners": f"INTERNAL://{address},CONTROLLER://{controller}",
        "advertised.listeners": f"INTERNAL://{address}",
        "controller.quorum.voters": f"1@{controller}",
        "log.dirs": supervisor.folder / "kafka",
        # These only shorten its start.
        "offsets.topic.num.partitions": 1,
        "transaction.state.log.num.partitions": 2,
        "log.cleaner.dedupe.buffer.size": 4 << 20,
        "broker.heartbeat.interval.ms": 500,
        "broker.session.timeout.ms": 4000,
    }
    file = supervisor.folder / "kafka.properties"
    file.write_text("".join(f"{name}={value}\n" for name, value in settings.items()))
    supervisor.run(java("kafka.tools.StorageTool", "format", "--config", file,
                        "--cluster-id", "dHl0by1jbHVzdGVyLTAwMQ"))
    return supervisor.start("broker", java("kafka.Kafka", file)), address


class Flink:
    """A copy of the distribution in FLINK_HOME, set up as the image's entry point would."""

    def __init__(self, supervisor: Supervisor, overrides: dict[str, str]) -> None:
        self.supervisor = supervisor
        self.home = supervisor.folder / "flink"
        stock = Path(os.environ["FLINK_HOME"]).resolve()
        for part in ("bin", "conf"):
            shutil.copytree(stock / part, self.home / part)
        shutil.copytree(stock / "lib", self.home / "lib", copy_function=os.symlink)
        for part in ("log", "plugins", "tmp"):
            (self.home / part).mkdir()
        with (self.home / "conf/log4j-console.properties").open("a") as file:
            file.write((ROOT / "docker/log4j.properties").read_text())
        self.env = {"FLINK_HOME": str(self.home), "FLINK_CONF_DIR": str(self.home / "conf"),
                    "JAVA_TOOL_OPTIONS": QUICK}
        self.rest_port, self.zookeeper_port = free_port(), free_port()
        lines = SERVICES["jobmanager"]["environment"]["FLINK_PROPERTIES"].replace(" ", "").split()
        settings = dict(line.replace("/flink-data", str(supervisor.folder)).split(":", 1)
                        for line in lines)
        for key in ("jobmanager.rpc.address", "jobmanager.bind-host", "taskmanager.host",
                    "taskmanager.bind-host", "rest.address", "rest.bind-address"):
            settings[key] = LOOPBACK
        settings |= overrides | {
            "jobmanager.rpc.port": free_port(),
            "rest.port": self.rest_port,
            "high-availability.zookeeper.quorum": f"{LOOPBACK}:{self.zookeeper_port}",
            "io.tmp.dirs": self.home / "tmp",
            "web.tmpdir": self.home / "tmp",
            "env.pid.dir": self.home / "tmp",
        }
        supervisor.run([self.home / "bin/config-parser-utils.sh",
                        *(self.home / part for part in ("conf", "bin", "lib")),
                        *(f"-D{key}={value}" for key, value in settings.items())], **self.env)

    def start_zookeeper(self) -> Process:
        """The server that comes with Flink stands in for ZooKeeper's image."""
        (self.home / "conf/zoo.cfg").write_text(
            f"tickTime=1000\nmaxSessionTimeout=60000\ndataDir={self.supervisor.folder}/zookeeper\n"
            f"clientPortAddress={LOOPBACK}\nclientPort={self.zookeeper_port}\n"
            "admin.enableServer=false\n")
        return self._start("zookeeper", "zookeeper.sh", 1)

    def start_session(self) -> Process:
        return self._start("jobmanager", "jobmanager.sh")

    def start_application(self, servers: str, *more: object) -> Process:
        """With the Compose file's command, and the jar where the Dockerfile puts it."""
        (self.home / "usrlib").mkdir(exist_ok=True)
        shutil.copy(JAR, self.home / "usrlib")
        script, *words = SERVICES["jobmanager"]["command"]
        return self._start("jobmanager", f"{script}.sh",
                           *(word.replace("kafka:19092", servers) for word in words), *more)

    def start_task_manager(self, name: str, vectors: bool) -> Process:
        """With the Compose file's JVM options, or else on the plain loops, which start sooner."""
        if not vectors:
            return self._start(name, "taskmanager.sh", FLINK_ENV_JAVA_OPTS_TM=QUICK)
        options = SERVICES["taskmanager"]["environment"]["FLINK_ENV_JAVA_OPTS_TM"]
        shutil.copy(ROOT / "cli/src/main/sh/kernels.jit", self.home)
        return self._start(name, "taskmanager.sh", JAVA_TOOL_OPTIONS="",
                           FLINK_ENV_JAVA_OPTS_TM=options.replace("/opt/tyto/bin", str(self.home)))

    def cli(self, *arguments: object) -> str:
        return self.supervisor.run([self.home / "bin/flink", *arguments], **self.env)

    def ask(self, path: str, body: object = None) -> Any:
        """What the REST API answers, or nothing while it cannot."""
        request = urllib.request.Request(f"http://{LOOPBACK}:{self.rest_port}{path}",
                                         None if body is None else json.dumps(body).encode(),
                                         {"Content-Type": "application/json"})
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            with opener.open(request, timeout=10) as answer:
                return json.load(answer)
        except OSError:
            return {}

    def await_job(self) -> str:
        """The id of the job, once it runs and has completed a checkpoint."""
        found: list[str] = []

        def look() -> bool:
            found[:] = [job["id"] for job in self.ask("/jobs").get("jobs", [])
                        if job["status"] == "RUNNING"]
            checkpoints = self.ask(f"/jobs/{found[0]}/checkpoints") if found else {}
            return bool(checkpoints.get("counts", {}).get("completed"))

        self.supervisor.wait_for("the job's first checkpoint", look)
        return found[0]

    def drain_job(self) -> None:
        """Ends the job, which first reports the CPIs that it has begun."""
        job = self.await_job()
        self.ask(f"/jobs/{job}/stop", {"drain": True})
        self.supervisor.wait_for("the job to be drained",
                                 lambda: self.ask(f"/jobs/{job}").get("state") == "FINISHED")

    def _start(self, name: str, script: str, *arguments: object, **env: str) -> Process:
        command = [self.home / "bin" / script, "start-foreground", *arguments]
        return self.supervisor.start(name, command, **(self.env | env))
