namespace GeoIntensity.IO.Messages;

/// <summary>What is said of a layer that is read by its shapes alone, although it has numbers.</summary>
internal static class UnusedFieldMessages
{
    private static readonly DiagnosticCode UnusedField =
        new("unused-field", "Exposure or a covariate has a field of numbers, but none was named, so only its shapes count.");

    public static Diagnostic OfExposure(string[] fields) => UnusedField.Warning(
        $"Each feature counts as an exposure of 1, although the layer has numbers in {fields:examples}. "
        + $"If one of them is the population, name it, as in `--exposure-field {fields[0]}`.");

    public static Diagnostic OfCovariate(string file, string[] fields) => UnusedField.Note(
        $"Only the shapes are used, although the layer has numbers in {fields:examples}. "
        + $"To use those, give `--covariate {file}|field={fields[0]}`.");
}
