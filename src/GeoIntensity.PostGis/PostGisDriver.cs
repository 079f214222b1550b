using GeoIntensity.IO;
using GeoIntensity.IO.Databases;
using GeoIntensity.IO.Reading.Formats;
using GeoIntensity.IO.Writing.Database;
using GeoIntensity.IO.Writing.Jobs;
using GeoIntensity.PostGis.Reading;
using GeoIntensity.PostGis.Writing;

namespace GeoIntensity.PostGis;

/// <summary>The package's entry point. GeoIntensity.IO makes one by this name when it meets an address.</summary>
internal sealed class PostGisDriver : IDatabaseReader, IDatabaseWriter
{
    public IDatabaseTable Open(DatabaseAddress address, CancellationToken cancellation) =>
        PostGisTable.Open(address, cancellation);

    public void Check(DatabaseAddress address, WriteOptions options) => ResultTables.Check(address, options);

    public void Write(DatabaseAddress address, OutputJob job) => ResultTables.Write(address, job);
}
