"""Starts the servers to be measured, and loads them with wrk. Everything stays on loopback."""

import os
import re
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.error import URLError
from urllib.request import ProxyHandler, build_opener

ROOT = Path(__file__).parent.parent
_CORES = sorted(os.sched_getaffinity(0))
# Each server has the first core to itself; the load comes from the last.
SERVER_CORE, _CLIENT_CORE = str(_CORES[0]), str(_CORES[-1])

_EACH_PATH_IN_TURN = """
local paths, n, first = {}, 0, 0
function init(args)
  for line in io.lines(args[1]) do paths[#paths + 1] = line end
  first = tonumber(args[2])
end
function request()
  n = n + 1
  local path = paths[n % #paths + 1]:gsub("{n}", tostring(first + n))
  return wrk.format("GET", path)
end
"""


@dataclass(frozen=True)
class Server:
    url: str
    pid: int
    folder: Path

    def get(self, path: str) -> bytes:
        with build_opener(ProxyHandler({})).open(self.url + path, timeout=60) as response:
            return bytes(response.read())

    def load(self, paths: Sequence[str], seconds: int) -> int:
        """The requests answered. `{n}` in a path becomes a number never sent before."""
        (self.folder / "paths").write_text("\n".join(paths))
        (self.folder / "paths.lua").write_text(_EACH_PATH_IN_TURN)
        command = ["taskset", "-c", _CLIENT_CORE, "wrk", "-t1", "-c4", f"-d{seconds}s"]
        command += ["-H", "Accept-Encoding: gzip", "-s", str(self.folder / "paths.lua"), self.url]
        command += ["--", str(self.folder / "paths"), str(time.time_ns() // 1000 % 10**13)]
        report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        answered = re.search(r"(\d+) requests in", report)
        if not answered or "Non-2xx" in report:
            raise RuntimeError(report)
        return int(answered[1])

    def worker_megabytes(self) -> float:
        """The resident memory of the largest child process."""
        children = Path(f"/proc/{self.pid}/task/{self.pid}/children").read_text().split()
        pages = (int(Path(f"/proc/{pid}/statm").read_text().split()[1]) for pid in children)
        return max(pages) * os.sysconf("SC_PAGE_SIZE") / 1e6


@contextmanager
def running(folder: Path, *arguments: str, pinned: bool = True) -> Iterator[Server]:
    """Runs Python with these arguments and `--port`, until the block ends."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    pin = ["taskset", "-c", SERVER_CORE] if pinned else []
    process = subprocess.Popen(
        [*pin, sys.executable, *arguments, "--port", str(port)],
        cwd=ROOT,
        env=os.environ | {"ANNEX5_DATA_DIR": str(folder), "DATABASE_URL": ""},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    server = Server(f"http://127.0.0.1:{port}", process.pid, folder)
    try:
        _wait_for(server)
        yield server
    finally:
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _wait_for(server: Server) -> None:
    for _attempt in range(3000):
        try:
            server.get("/")
        except (URLError, ConnectionError):
            time.sleep(0.02)
        else:
            return
    raise RuntimeError(f"Nothing answers at {server.url}")
