"""A copy of the result in PostGIS. TEST_SERVER holds a throwaway server's port and password."""

import os

from qgis.core import QgsDataSourceUri, QgsProviderRegistry
from scenarios import nests, quarterly, run, scenario, scratch
from session import Outcome


@scenario
def database() -> Outcome:
    port, _, password = os.environ["TEST_SERVER"].partition(" ")
    server = QgsDataSourceUri()
    server.setConnection("127.0.0.1", port, "postgres", "analyst", password)
    provider = QgsProviderRegistry.instance().providerMetadata("postgres")
    provider.createConnection(server.uri(), {"saveUsername": True, "savePassword": True}).store("city")
    return run("predict", quarterly(
        nests.id(), DATABASE="city", DATABASE_TABLE="City Data.from qgis", OUTPUT=scratch("copied.gpkg"),
    ))
