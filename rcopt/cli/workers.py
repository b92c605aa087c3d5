"""Running jobs one by one, or several at a time. Outcomes come back in the jobs' order."""

import signal
from collections.abc import Callable, Generator
from concurrent.futures import Future
from threading import Thread
from typing import Any

from rcopt.cli.job import Job, Outcome
from rcopt.watch import watching


def in_turn(jobs: list[Job], on_step: Callable[[str], None]) -> Generator[Outcome, None, None]:
    """A job runs on a thread of its own, so that Ctrl-C works in the middle of a solve."""

    def work(job: Job, answer: Future[Outcome]) -> None:
        try:
            with watching(on_progress=lambda step: on_step(f"{job.name}: {step}")):
                answer.set_result(job.run())
        except BaseException as error:
            answer.set_exception(error)

    for job in jobs:
        on_step(job.name)
        answer: Future[Outcome] = Future()
        Thread(target=work, args=(job, answer), daemon=True).start()
        yield answer.result()


def in_processes(
    jobs: list[Job], count: int, on_step: Callable[[str], None]
) -> Generator[Outcome, None, None]:
    """A process for each job: in a pool, one that dies would take the others' results with it."""
    from multiprocessing import Pipe, Process
    from multiprocessing.connection import wait

    waiting = list(enumerate(jobs))[::-1]
    running: dict[Any, tuple[int, Process]] = {}
    finished: dict[int, Outcome] = {}
    try:
        for turn, job in enumerate(jobs):
            on_step(job.name)
            while turn not in finished:
                while waiting and len(running) < count:
                    index, next_job = waiting.pop()
                    receiver, sender = Pipe(duplex=False)
                    process = Process(target=_work, args=(next_job, sender), daemon=True)
                    process.start()
                    sender.close()
                    running[receiver] = index, process
                for ready in wait(list(running)):
                    index, process = running.pop(ready)
                    finished[index] = _receive(ready, jobs[index])
                    process.join()
            yield finished.pop(turn)
    finally:
        for _, process in running.values():
            process.kill()


def _work(job: Job, sender: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sender.send(job.run())


def _receive(receiver: Any, job: Job) -> Outcome:
    with receiver:
        try:
            outcome: Outcome = receiver.recv()
        except (EOFError, OSError):
            return job.stopped("its worker process died; it may have run out of memory")
    return outcome
