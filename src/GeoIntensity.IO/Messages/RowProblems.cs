namespace GeoIntensity.IO.Messages;

/// <summary>Why a row is no event, besides <see cref="LocationProblems"/>. Rows are tallied by these words.</summary>
internal static class RowProblems
{
    public const string MissingDate = "the date is missing";
    public const string UnreadableDate = "the date is unreadable";
    public const string NoTime = "the time of day is missing or unreadable";
    public const string NoWeekday = "the date names no single day, so it has no weekday";
    public const string MissingCount = "the count is missing";
    public const string UnreadableCount = "the count is not a number from 0 to 2,147,483,647";
    public const string NegativeCount = "the count is negative";
    public const string FractionalCount = "the count is not a whole number";
    public const string IsPolygon = "it is a polygon, not a point";
    public const string IsLine = "it is a line, not a point";
    public const string NoCell = "the cell is missing";
    public const string RoundedCell = "the cell's number has lost its last digits, so export it as text";
}
