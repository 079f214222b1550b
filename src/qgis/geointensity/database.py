"""A PostGIS table that gets a copy of the result, through one of QGIS's saved connections."""

from typing import Dict, NamedTuple, Optional
from urllib.parse import quote, urlencode

from qgis.core import QgsDataSourceUri, QgsProcessingException, QgsProviderRegistry

from .given import Given
from .wording import quoted

PROVIDER = "postgres"
SCHEME = "postgresql://"


class DatabaseOutput(NamedTuple):
    address: str
    # For the tool. A password on its command line would show to the computer's other users.
    variables: Dict[str, str]


def database_output(given: Given) -> Optional[DatabaseOutput]:
    """Call it on the window's thread, where QGIS may ask for its master password."""
    table, name = given.word("DATABASE_TABLE"), given.word("DATABASE")
    if not table:
        return None
    connection = QgsProviderRegistry.instance().providerMetadata(PROVIDER).connections(False).get(name)
    if connection is None:
        raise QgsProcessingException(f"{given.label('DATABASE_TABLE')} needs a saved {given.label('DATABASE')}.")
    server = QgsDataSourceUri(QgsDataSourceUri(connection.uri()).connectionInfo(True))
    _refuse_if_input(given, server, table)

    # In the query, a host may also be a socket's folder.
    keywords = {
        "service": server.service(),
        "host": server.host(),
        "port": server.port(),
        "user": server.username(),
        "sslmode": QgsDataSourceUri.encodeSslMode(server.sslMode()),
    }
    query = urlencode({keyword: value for keyword, value in keywords.items() if value}, quote_via=quote)
    address = f"{SCHEME}/{quote(server.database(), safe='')}?{query}|layername={table}"
    return DatabaseOutput(address, {"PGPASSWORD": server.password()} if server.password() else {})


def _refuse_if_input(given: Given, server: QgsDataSourceUri, table: str) -> None:
    """The tool sees only copies of the layers."""
    for source in (source for inputs in given.inputs.values() for source in inputs):
        own = QgsDataSourceUri(source.layer.source())
        is_same_table = table in (own.table(), f"{own.schema()}.{own.table()}")
        if source.layer.providerType() == PROVIDER and own.database() == server.database() and is_same_table:
            raise QgsProcessingException(f"{table} would replace the input {quoted(source.name)}. Choose another.")
