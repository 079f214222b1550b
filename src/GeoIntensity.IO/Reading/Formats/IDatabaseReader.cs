using GeoIntensity.IO.Databases;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats;

/// <summary>Opens a database's tables.</summary>
internal interface IDatabaseReader
{
    IDatabaseTable Open(DatabaseAddress address, CancellationToken cancellation);
}

/// <summary>A table whose reads all see one snapshot, which it holds until it is disposed.</summary>
internal interface IDatabaseTable : IDivisibleTable, IDisposable;
