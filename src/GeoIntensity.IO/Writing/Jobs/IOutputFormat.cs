namespace GeoIntensity.IO.Writing.Jobs;

/// <summary>One kind of output file.</summary>
internal interface IOutputFormat
{
    /// <summary>Whether a file holds one table only, so that the zones need a file of their own.</summary>
    bool HoldsOneTable => false;

    /// <summary>Stages the file and its side files. Nothing may change at the target before the staging commits.</summary>
    void Write(OutputJob job);
}
