"""Reading the files that a user has just given, without ever losing the open network."""

from dataclasses import replace

from commdet.app.session.subject import Subject
from commdet.app.session.tab import Failure, Session
from commdet.core.errors import InputError
from commdet.formats import Reading
from commdet.views.picture import can_draw
from commdet.workspace.jobs import waiting
from commdet.workspace.uploads import UPLOAD, Attempt, Upload, with_nodes


def read_pending(session: Session) -> None:
    """Show the files' network, or add them to the open one. If neither can be, say why."""
    if (attempt := session.pending) is None:
        return
    session.menus_changed = True
    try:
        reading = waiting.work("Reading", attempt.seconds, Attempt.read, attempt)
        if reading.file:
            earlier = session.upload
            is_correction = earlier is not None and earlier.attempt.files is attempt.files
            session.adopt(Upload(attempt._replace(beside=None), reading), is_correction)
        else:
            _add_to_open(Subject.chosen(session), attempt, reading)
    except InputError as error:
        session.failure = Failure(attempt, error.with_traceback(None))
        session.verdicts.clear()
    session.pending, session.roles = None, None


def _add_to_open(subject: Subject, attempt: Attempt, reading: Reading) -> None:
    """Any edits become part of the network. Its settings, names and positions stay."""
    session, earlier, net = subject.session, subject.upload, reading.network
    python = with_nodes(subject.python, attempt.files, attempt.options)
    same_nodes = net.nodes == subject.whole.nodes and can_draw(net)
    placed = subject.placer()(subject.whole) if same_nodes else None
    upload = Upload(Attempt(()), reading, placed)
    if earlier is not None and earlier.can_be_corrected and not subject.settings.edits:
        added = (*earlier.attempt.added, (attempt.files, attempt.options))
        upload = Upload(
            earlier.attempt._replace(added=added), earlier.reading._replace(network=net), placed
        )
    entry = session.entry or session.library.add(f"{subject.title} with {attempt.names}")
    entry.hold(upload, python)
    known = next(iter(reading.partitions), None) if len(reading.partitions) == 1 else None
    session.settings = replace(
        session.settings,
        network=UPLOAD,
        own=entry.id,
        recipe={},
        edits=(),
        groups=known or session.settings.groups,
    )
    session.undone, session.failure = (), None
