namespace GeoIntensity.IO.Messages;

/// <summary>Formats as they read after "the file is".</summary>
internal static class FormatNames
{
    public const string Shapefile = "a shapefile";
    public const string MapInfo = "a MapInfo table";
    public const string FileGeodatabase = "an Esri File Geodatabase";
    public const string FlatGeobuf = "FlatGeobuf";
    public const string Ods = "an OpenDocument spreadsheet (ODS)";
    public const string TopoJson = "TopoJSON";
    public const string EsriJson = "Esri JSON";
    public const string OtherOpenDocument = "an OpenDocument file";
    public const string EncryptedParquet = "an encrypted Parquet file";
    public const string UnusualZip = "packed by a method other than zip's usual Deflate";
    public const string Tar = "a tar archive";
    public const string UnknownBinary = "in an unknown binary format";
    public const string OtherXml = "XML other than KML";

    /// <summary>Formats that are known by their first bytes, as Latin-1, and are not read as tables.</summary>
    public static readonly (string Start, string Name)[] ByFirstBytes =
    [
        ("7z\u00BC\u00AF", "a 7-Zip archive"),
        ("Rar!", "a RAR archive"),
        ("BZh", "a bzip2 archive"),
        ("\u00FD7zXZ", "an xz archive"),
        ("%PDF", "a PDF document"),
        ("II*\0", "a TIFF raster"),
        ("MM\0*", "a TIFF raster"),
        ("II+\0", "a TIFF raster"),
        ("MM\0+", "a TIFF raster"),
        ("\u0089PNG", "a picture"),
        ("ARROW1", "an Arrow file"),
        ("ORC\n", "an ORC file"),
        ("Obj\u0001", "an Avro file"),
        ("version https://git-lfs", "a Git LFS pointer that stands for the real file"),
    ];

    /// <summary>Kinds of markup that are known by a tag or a namespace, and are not read.</summary>
    public static readonly (string Mark, string Name)[] ByMarkup =
    [
        ("<html", "a web page, perhaps saved in place of a download"),
        ("ExceptionReport", "a map server's error report, saved in place of a download"),
        ("<gpx", "GPX"),
        ("<osm", "OpenStreetMap XML"),
        ("<office:document", "a flat OpenDocument file"),
        ("opengis.net/gml", "GML"),
    ];
}
