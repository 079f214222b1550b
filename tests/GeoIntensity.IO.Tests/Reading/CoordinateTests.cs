using System.Globalization;

namespace GeoIntensity.IO.Tests.Reading;

public sealed class CoordinateTests : ReadingTest
{
    [Theory]
    [InlineData("X", "Y")]
    [InlineData("lng", "lat")]
    [InlineData("Long", "Lat")]
    [InlineData("decimalLongitude", "decimalLatitude")]
    [InlineData("POINT_X", "POINT_Y")]
    [InlineData("x_coordina", "y_coordina")]
    [InlineData("XCOORD", "YCOORD")]
    [InlineData("Longitude (X)", "Latitude (Y)")]
    [InlineData("LONG_WGS84", "LAT_WGS84")]
    [InlineData("GPSLONGITUDE", "GPSLATITUDE")]
    [InlineData("Location_Easting_OSGR", "Location_Northing_OSGR")]
    [InlineData("Rechtswert", "Hochwert")]
    [InlineData("Längengrad", "Breitengrad")]
    [InlineData("La\u0308nge", "Breite")]
    [InlineData("Coordenada X", "Coordenada Y")]
    [InlineData("E", "N")]
    [InlineData("XGCSWGS84", "YGCSWGS84")]
    [InlineData("LINREFX", "LINREFY")]
    [InlineData("XUTMETRS89", "YUTMETRS89")]
    [InlineData("X좌표", "Y좌표")]
    [InlineData("BOYLAM", "ENLEM")]
    [InlineData("خط الطول", "خط العرض")]
    [InlineData("경도", "위도")]
    [InlineData("pickup_longitude", "pickup_latitude")]
    public void Columns_are_known_by_name(string x, string y)
    {
        var row = Read(Csv($"max,may,{y},{x},Mxx,Mxy\n7,8,2.5,1.5,9,10\n")).Rows.Single();
        Assert.Equal((1.5, 2.5), (row.X, row.Y));
    }

    [Fact]
    public void Degrees_are_preferred_unless_the_given_system_is_projected()
    {
        var path = Csv("X Coordinate,Y Coordinate,Latitude,Longitude,station_lat,station_lon\n"
            + "1100000,1900000,41.9,-87.6,1,2\n");
        Assert.Equal(-87.6, Read(path).Rows[0].X);
        Assert.Null(Read(path).Crs);
        Assert.Equal(1_100_000, Read(path, new() { Crs = CoordinateSystem.Parse("EPSG:3435") }).Rows[0].X);
    }

    [Fact]
    public void A_pair_named_after_a_geographic_system_counts_as_degrees()
    {
        var path = Csv("LINREFX;LINREFY;XGCSWGS84;YGCSWGS84\n792913,92;5825644,35;13,31344;52,50085\n");
        Assert.Equal(13.31344, Read(path).Rows[0].X);
        Assert.Equal(792_913.92, Read(path, new() { Crs = CoordinateSystem.Parse("EPSG:25832") }).Rows[0].X);
    }

    [Theory]
    [InlineData("4850085;0231344", "48.50085")]
    [InlineData("52500850;13313440", "52.50085")]
    [InlineData("-335.008.500;1.513.134.400", "-33.50085")]
    public void Degrees_without_their_mark_are_refused_unless_a_projection_is_named(string values, string degrees)
    {
        var path = Csv($"lat;long\n{values}\n");
        Assert.Equal("scaled-degrees", Refused(() => Read(path), "decimal mark", "line 2", degrees).Diagnostic.Code);
        Assert.Single(Read(path, new() { Crs = CoordinateSystem.Parse("local:m") }).Rows);
    }

    [Fact]
    public void Whole_degrees_that_could_be_metres_are_read_with_a_note()
    {
        var outcome = Read(Csv("lat,long\n5250085,1331344\n"));
        Assert.Equal(5_250_085, outcome.Rows[0].Y);
        Assert.Contains("52.50085", outcome.AllNotes, StringComparison.Ordinal);
    }

    [Fact]
    public void A_scale_that_the_names_state_is_undone()
    {
        var row = Read(Csv("latitudeE7,longitudeE7\n525008500,-133134400\n")).Rows[0];
        Assert.Equal((-13.31344, 52.50085), (row.X, row.Y));
    }

    [Fact]
    public void Two_equal_pairs_need_a_choice()
    {
        var path = Csv("start_lat,start_lng,end_lat,end_lng\n1,2,3,4\n");
        Refused(() => Read(path), "--x start_lng --y start_lat", "--x end_lng");
        Assert.Equal(4, Read(path, new() { X = "END_LNG", Y = "end lat" }).Rows[0].X);
    }

    [Theory]
    [InlineData("1,234,567.5", 1234567.5)]
    [InlineData("1.234.567,5", 1234567.5)]
    [InlineData("1 234 567,5", 1234567.5)]
    [InlineData("1\u202F234\u202F567", 1234567)]
    [InlineData("1'234'567.5", 1234567.5)]
    [InlineData("12,34,567.5", 1234567.5)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("0,125", 0.125)]
    [InlineData("1,5E+03", 1500)]
    [InlineData("+.5", 0.5)]
    [InlineData("\u221275.5", -75.5)]
    [InlineData("(75.5)", -75.5)]
    [InlineData("75.5-", -75.5)]
    [InlineData("'75.5", 75.5)]
    [InlineData("=\"75.5\"", 75.5)]
    [InlineData("٧٥٫٥", 75.5)]
    [InlineData("-75,12345678901234567", -75.12345678901234567)]
    [InlineData("122°30'36\"W", -122.51)]
    [InlineData("W 122 30.6", -122.51)]
    [InlineData("-122:30:36", -122.51)]
    [InlineData("122º 30′ 36,0″ O", -122.51)]
    [InlineData("122d30m36s", 122.51)]
    [InlineData("-0°30'", -0.5)]
    [InlineData("122.51E", 122.51)]
    [InlineData("122°75'W", double.NaN)]
    [InlineData("45°30'N", double.NaN)]
    [InlineData("1,2,3", double.NaN)]
    [InlineData("1e999", double.NaN)]
    [InlineData("Infinity", double.NaN)]
    [InlineData("#N/A", double.NaN)]
    public void A_value_is_read_as_people_mean_it(string text, double expected)
    {
        var row = Read(Csv($"longitud\tlatitud\n1\t2\n{text}\t2\n")).Rows[1];
        Assert.Equal(expected, row.X, 12);
        Assert.Equal(double.IsNaN(expected) ? RowStatus.Invalid : RowStatus.Valid, row.Status);
    }

    [Fact]
    public void Numbers_are_rounded_as_the_runtime_rounds_them()
    {
        var random = new Random(11);
        double Number() => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(9));
        string Text() => Number().ToString($"F{random.Next(18)}", CultureInfo.InvariantCulture);
        string[] texts = [.. Enumerable.Range(0, 5000).Select(_ => Text())];
        var rows = Read(Csv("x,y\n" + string.Concat(texts.Select(text => text + ",1\n")))).Rows;
        Assert.Equal(texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture)), rows.Select(row => row.X));
    }

    [Theory]
    [InlineData("491,059", "1,491,059", 491059)]
    [InlineData("491,059", "491,05", 491.059)]
    [InlineData("491.059", "1.491.059", 491059)]
    [InlineData("491.059", "491,5", 491059)]
    [InlineData("491.059", "491.5", 491.059)]
    public void A_mark_in_doubt_is_settled_by_the_whole_column(string doubtful, string last, double expected)
    {
        var text = "x;y\n" + string.Concat(Enumerable.Repeat($"{doubtful};7\n", 3000)) + $"{last};7\n";
        var rows = Read(Csv(text), threads: 2).Rows;
        Assert.Equal(3000, rows.Count(row => row.X == expected));
    }

    [Fact]
    public void A_mark_that_nothing_settles_is_refused_with_the_option()
    {
        var path = Csv("x;y\n7;8\n530,123;180,456\n");
        Refused(() => Read(path), "\"530,123\" (line 3)", "530.123 or 530123", "--decimal comma");
        Assert.Equal(530.123, Read(path, new() { DecimalMark = ',' }).Rows[1].X);
        Assert.Equal(530123, Read(path, new() { DecimalMark = '.' }).Rows[1].X);
        Assert.Equal(53.123, Read(Csv("lon;lat\n53,123;18,456\n")).Rows[0].X);
    }

    [Theory]
    [InlineData("Location", "(45.5, -122.25)")]
    [InlineData("Location 1", "12 Main St (rear)\nPortland, OR\n(45.5, -122.25)")]
    [InlineData("somewhere", "45.5,-122.25")]
    [InlineData("geo_point_2d", "45,5; -122,25")]
    [InlineData("coordinates", "[-122.25, 45.5]")]
    [InlineData("lon_lat", "-122.25 45.5")]
    [InlineData("position", "45°30'N 122°15'W")]
    [InlineData("position", "W 122 15, N 45 30")]
    [InlineData("the_geom", "POINT (-122.25 45.5)")]
    [InlineData("anything", "point zm(-122.25 45.5 10 3)")]
    [InlineData("geom", "MULTIPOINT ((-122.25 45.5))")]
    [InlineData("geom", "01010000000000000000905EC00000000000C04640")]
    [InlineData("geom", "{\"type\":\"Point\",\"coordinates\":[-122.25,45.5]}")]
    public void One_column_can_hold_the_location(string name, string value)
    {
        var quoted = value.Replace("\"", "\"\"", StringComparison.Ordinal);
        var rows = Read(Csv($"id,{name},size\n1,,\"1,5\"\n2,\"{quoted}\",\"2,5\"\n")).Rows;
        Assert.Equal([RowStatus.Invalid, RowStatus.Valid], rows.Select(row => row.Status));
        Assert.Equal((-122.25, 45.5), (rows[1].X, rows[1].Y));
    }

    [Fact]
    public void A_table_takes_its_system_from_extended_wkt_or_a_prj_file()
    {
        Assert.Equal(27700, Read(Csv("geom\nSRID=27700;POINT(530000 180000)\n")).Crs!.EpsgCode);
        Write("events.PRJ", CoordinateSystem.Parse("EPSG:32610").EsriWkt);
        Assert.Equal(32610, Read(Csv("x,y\n1,2\n")).Crs!.EpsgCode);
    }

    [Fact]
    public void Counts_are_whole_numbers()
    {
        var path = Csv("x,y,n\n1,1,3\n1,1,\"1,200\"\n1,1,4.0\n1,1,0\n1,1,2.5\n1,1,-1\n1,1,\n1,1,9999999999\n");
        var rows = Read(path, new() { CountField = "n" }).Rows;
        Assert.Equal([3, 1200, 4, 0], rows.Where(row => row.Status == RowStatus.Valid).Select(row => row.Count));
        Assert.Equal(1200, Read(Csv("x;y;n\n1,5;1,5;3\n1,5;1,5;1.200\n"), new() { CountField = "n" }).Rows[1].Count);
    }
}
