namespace GeoIntensity.IO.Messages;

/// <summary>What is said of a file's format, and of what a format says about itself.</summary>
internal static class FormatMessages
{
    public static readonly DiagnosticCode UnsupportedFormat =
        new("unsupported-format", "A file is sound, but its format or one of its features cannot be read.");

    private static readonly DiagnosticCode Converted =
        new("converted-format", "GDAL's ogr2ogr converted a file of a format that is not read directly.");

    private static readonly DiagnosticCode MissingPart =
        new("missing-side-file", "A file that belongs to an input, or that it links to, is missing or is not read.");

    private static readonly DiagnosticCode TruncatedDownload =
        new("truncated-download", "A file holds only the first part of the data that was asked for.");

    private static readonly DiagnosticCode NotDegrees =
        new("geojson-not-degrees", "A GeoJSON file holds projected coordinates, and names no system.");

    private static readonly DiagnosticCode StoredZone =
        new("stored-time-zone", "A file names the time zone of its timestamps, or counts its days in an unusual way.");

    public static GeoIntensityException Unsupported(string file, string format) => UnsupportedFormat.InputError(
        $"{file} is {format}, which cannot be read. Give CSV, Excel, GeoJSON, a shapefile, GeoPackage, KML or Parquet, "
        + $"plain or in a zip, gzip or Zstandard file; QGIS and ogr2ogr convert to these.");

    public static GeoIntensityException NeedsOgr(string file, string format) => UnsupportedFormat.InputError(
        $"{file} is {format}, which is read through GDAL's ogr2ogr, and no ogr2ogr with that driver is on the PATH. "
        + $"Install GDAL, or open the file in QGIS and export it as a GeoPackage.");

    public static GeoIntensityException OgrFailed(string file, string format, string reason) => UnsupportedFormat.InputError(
        $"{file} is {format}, and ogr2ogr could not convert it: {reason} "
        + $"Check that all its files are there, or open it in QGIS and export it as a GeoPackage.");

    public static Diagnostic ReadThroughOgr(string format) =>
        Converted.Note($"The file is {format}, and is read through GDAL's ogr2ogr.");

    public static Diagnostic OgrComplained(string reason) =>
        Converted.Warning($"ogr2ogr reported an error in converting the file, so features may be missing: {reason}");

    public static GeoIntensityException NothingKnownInArchive(string file, IReadOnlyList<string> members) =>
        Unsupported(file, members.Count == 0 ? "an empty archive" : $"an archive of {Wording.QuotedList(members)}");

    public static GeoIntensityException BinaryWorkbook(string file) =>
        UnsupportedFormat.InputError($"{file} is a binary Excel workbook, which cannot be read. Save it as .xlsx.");

    public static GeoIntensityException MarkupAsExcel(string file) => UnsupportedFormat.InputError(
        $"{file} is HTML or XML under Excel's extension. Open it in a spreadsheet program and save it as .xlsx or CSV.");

    public static GeoIntensityException OtherJson(string file, string format) => UnsupportedFormat.InputError(
        $"{file} is {format}, not GeoJSON. Export it as GeoJSON, or convert it with QGIS or ogr2ogr.");

    public static GeoIntensityException TextBeforeJson(string file, string start) => FileMessages.DamagedFile.InputError(
        $"{file} is not JSON: it begins with {start:quote}. Remove what stands before the first bracket.");

    public static GeoIntensityException PlainSqlite(string file) => UnsupportedFormat.InputError(
        $"{file} is an SQLite database but no GeoPackage. Export the layer as a GeoPackage.");

    public static GeoIntensityException EndlessView(string file, string layer, long limit) => FileMessages.OverLimit.InputError(
        $"The layer {layer:quote} of {file} is a view that did not end within the limit of {limit} steps for a file of "
        + $"this size. Mend its query, or export its rows as a table.");

    public static GeoIntensityException GeoArrowShapes(string file, string encoding) => UnsupportedFormat.InputError(
        $"{file} keeps its geometry in the GeoArrow form {encoding:quote}, which cannot be read. "
        + $"Write it with WKB geometry, which is the default.");

    public static GeoIntensityException ParquetFeature(string file, string field, string feature) =>
        UnsupportedFormat.InputError(
            $"The column {field:quote} of {file} uses {feature}, which cannot be read. "
            + $"Write the file again with Parquet's default settings.");

    public static GeoIntensityException ParquetPageTooLarge(string file, string field) => FileMessages.OverLimit.InputError(
        $"A page of the column {field:quote} in {file} is damaged, or too large to hold. "
        + $"Write the file again, with smaller row groups.");

    public static GeoIntensityException NoMainFile(string file, string format, string extension) => MissingPart.InputError(
        $"{file} is one part of {format}, and its {extension} file is not beside it. Keep all the parts in one folder.");

    public static Diagnostic NoDbf() => MissingPart.Note($"There is no .dbf file, so the shapes have no attributes.");

    public static Diagnostic KmlLinks() => MissingPart.Note($"The file links to other KML files, which are not read.");

    public static GeoIntensityException OnlyKmlLinks(string file) =>
        MissingPart.InputError($"{file} only links to other KML files. Download the one that holds the placemarks.");

    public static Diagnostic RecordsWithin(string member) =>
        TextMessages.TableForm.Note($"The records are those of the member {member:quote}.");

    public static Diagnostic ProjectedGeoJson() => NotDegrees.Note(
        $"The coordinates are not the degrees that GeoJSON calls for, and the file does not name their system.");

    public static bool SaysTruncated(Diagnostic finding) => finding.Code == TruncatedDownload.Name;

    public static Diagnostic FullSheet(string file, long rows) => TruncatedDownload.Warning(
        $"{file} has {rows:#row}, which just fill a spreadsheet, so the rest may have been cut off when it was saved. "
        + $"Use the publisher's own export, without opening it in a spreadsheet.");

    public static Diagnostic OnePage(string file, long features, string member) =>
        Truncated($"{file} says that its server held back further features after {features} ({member})");

    public static Diagnostic FewerThanMatched(string file, long features, long matched, string member) =>
        Truncated($"{file} holds {features} features, but says that its server found {matched} ({member})");

    public static Diagnostic SheetIsFull(long rows) => TruncatedDownload.Warning(
        $"The sheet is full to its last row, number {rows}, so the table was probably cut short when it was opened or "
        + $"saved. Give the original export, such as its CSV file.");

    public static Diagnostic InStoredZone(string field, string zone) =>
        StoredZone.Note($"Times in {field:quote} are read in the zone that the file stores, {zone}.");

    public static Diagnostic UnknownStoredZone(string field, string zone) => StoredZone.Warning(
        $"The time zone {zone:quote} of {field:quote} is unknown, so its times are read in UTC. Give `--time-zone`.");

    private static Diagnostic Truncated(Sentence evidence) => TruncatedDownload.Warning(
        $"{evidence}, so it is only one page of the data. Unless the other pages are given too, parts of the map or of "
        + $"the record are falsely empty. Download them, or use the portal's full export.");
}
