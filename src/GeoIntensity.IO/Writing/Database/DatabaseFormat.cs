using GeoIntensity.IO.Databases;
using GeoIntensity.IO.Writing.Jobs;

namespace GeoIntensity.IO.Writing.Database;

/// <summary>Writes a database's tables.</summary>
internal interface IDatabaseWriter
{
    /// <summary>Refuses a table that cannot, or must not, be written.</summary>
    void Check(DatabaseAddress address, WriteOptions options);

    /// <summary>Fills the tables in a transaction, which the job's staging commits.</summary>
    void Write(DatabaseAddress address, OutputJob job);
}

/// <summary>Tables in PostGIS.</summary>
/// <param name="given">The output as the user gave it. Each path has a group's name filled in, and no password.</param>
internal sealed class DatabaseFormat(DatabaseAddress given) : IOutputFormat
{
    public void Check(string path, WriteOptions options) => given.Driver<IDatabaseWriter>().Check(AddressOf(path), options);

    public void Write(OutputJob job) => given.Driver<IDatabaseWriter>().Write(AddressOf(job.Path), job);

    private DatabaseAddress AddressOf(string path) => given.WithTable(DatabaseAddress.Of(path)!.Table);
}
