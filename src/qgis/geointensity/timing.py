"""Sets the Temporal Controller to step through a record's periods."""

from typing import NamedTuple, Optional

import qgis.utils
from qgis.core import QgsDateTimeRange, QgsInterval, QgsProject, QgsTemporalNavigationObject, QgsUnitTypes
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from .tool import Summary

# Each period as a number of QGIS's units. Any other is a number of days, such as 28d.
STEPS = {"day": (1, "d"), "week": (1, "wk"), "month": (1, "mon"), "quarter": (3, "mon"), "year": (1, "y")}


class Timeline(NamedTuple):
    first_day: str
    last_day: str
    period: str


def timeline_of(summary: Summary) -> Optional[Timeline]:
    periods = summary["period_dates"]
    return Timeline(periods[0]["from"], periods[-1]["to"], summary["settings"]["period"]) if periods else None


def set_time_slider(project: QgsProject, timeline: Timeline) -> None:
    count, code = STEPS.get(timeline.period) or (int(timeline.period.rstrip("d")), "d")
    unit = QgsUnitTypes.decodeTemporalUnit(code)[0]
    span = QgsDateTimeRange(_instant(timeline.first_day, QTime(0, 0)), _instant(timeline.last_day, QTime(23, 59, 59)))
    settings = project.timeSettings()
    settings.setTemporalRange(span)
    settings.setTimeStepUnit(unit)
    settings.setTimeStep(count)

    # The controller reads the project's settings only when a project is opened.
    controller = qgis.utils.iface.mapCanvas().temporalController() if qgis.utils.iface is not None else None
    if isinstance(controller, QgsTemporalNavigationObject):
        controller.setTemporalExtents(span)
        controller.setFrameDuration(QgsInterval(count, unit))
        controller.rewindToStart()


def _instant(day: str, time: QTime) -> QDateTime:
    return QDateTime(QDate.fromString(day, Qt.DateFormat.ISODate), time, Qt.TimeSpec.UTC)
