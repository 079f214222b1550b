<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- Written by GeoIntensity, and replaced by its next run. -->
<qgis version="3.22.0" styleCategories="Symbology|Fields|MapTips">
<renderer-v2 type="RuleRenderer" symbollevels="0">
<rules key="{00000001-0000-0000-0000-000000000000}">
<rule key="{00000002-0000-0000-0000-000000000000}" label="Expected events per km² next year" filter="FALSE"/>
<rule key="{00000003-0000-0000-0000-000000000000}" label="Under 0.5 per km²" filter="&quot;dens&quot; &gt;= 0 AND &quot;dens&quot; &lt; 0.5" symbol="0"/>
<rule key="{00000004-0000-0000-0000-000000000000}" label="0.5 to 1 per km²" filter="&quot;dens&quot; &gt;= 0.5 AND &quot;dens&quot; &lt; 1" symbol="1"/>
<rule key="{00000005-0000-0000-0000-000000000000}" label="1 to 2 per km²" filter="&quot;dens&quot; &gt;= 1 AND &quot;dens&quot; &lt; 2" symbol="2"/>
<rule key="{00000006-0000-0000-0000-000000000000}" label="2 to 5 per km²" filter="&quot;dens&quot; &gt;= 2 AND &quot;dens&quot; &lt; 5" symbol="3"/>
<rule key="{00000007-0000-0000-0000-000000000000}" label="5 to 10 per km²" filter="&quot;dens&quot; &gt;= 5 AND &quot;dens&quot; &lt; 10" symbol="4"/>
<rule key="{00000008-0000-0000-0000-000000000000}" label="10 to 20 per km²" filter="&quot;dens&quot; &gt;= 10 AND &quot;dens&quot; &lt; 20" symbol="5"/>
<rule key="{00000009-0000-0000-0000-000000000000}" label="20 or more per km²" filter="&quot;dens&quot; &gt;= 20" symbol="6"/>
<rule key="{0000000a-0000-0000-0000-000000000000}" label="Lower bound" checkstate="0">
<rule key="{0000000b-0000-0000-0000-000000000000}" label="0" filter="&quot;dens_low&quot; = 0" symbol="7"/>
<rule key="{0000000c-0000-0000-0000-000000000000}" label="Under 0.5 per km²" filter="&quot;dens_low&quot; &gt; 0 AND &quot;dens_low&quot; &lt; 0.5" symbol="8"/>
<rule key="{0000000d-0000-0000-0000-000000000000}" label="0.5 to 1 per km²" filter="&quot;dens_low&quot; &gt;= 0.5 AND &quot;dens_low&quot; &lt; 1" symbol="9"/>
<rule key="{0000000e-0000-0000-0000-000000000000}" label="1 to 2 per km²" filter="&quot;dens_low&quot; &gt;= 1 AND &quot;dens_low&quot; &lt; 2" symbol="10"/>
<rule key="{0000000f-0000-0000-0000-000000000000}" label="2 to 5 per km²" filter="&quot;dens_low&quot; &gt;= 2 AND &quot;dens_low&quot; &lt; 5" symbol="11"/>
<rule key="{00000010-0000-0000-0000-000000000000}" label="5 to 10 per km²" filter="&quot;dens_low&quot; &gt;= 5 AND &quot;dens_low&quot; &lt; 10" symbol="12"/>
<rule key="{00000011-0000-0000-0000-000000000000}" label="10 to 20 per km²" filter="&quot;dens_low&quot; &gt;= 10 AND &quot;dens_low&quot; &lt; 20" symbol="13"/>
<rule key="{00000012-0000-0000-0000-000000000000}" label="20 or more per km²" filter="&quot;dens_low&quot; &gt;= 20" symbol="14"/>
</rule>
<rule key="{00000013-0000-0000-0000-000000000000}" label="Upper bound" checkstate="0">
<rule key="{00000014-0000-0000-0000-000000000000}" label="0" filter="&quot;dens_high&quot; = 0" symbol="15"/>
<rule key="{00000015-0000-0000-0000-000000000000}" label="Under 0.5 per km²" filter="&quot;dens_high&quot; &gt; 0 AND &quot;dens_high&quot; &lt; 0.5" symbol="16"/>
<rule key="{00000016-0000-0000-0000-000000000000}" label="0.5 to 1 per km²" filter="&quot;dens_high&quot; &gt;= 0.5 AND &quot;dens_high&quot; &lt; 1" symbol="17"/>
<rule key="{00000017-0000-0000-0000-000000000000}" label="1 to 2 per km²" filter="&quot;dens_high&quot; &gt;= 1 AND &quot;dens_high&quot; &lt; 2" symbol="18"/>
<rule key="{00000018-0000-0000-0000-000000000000}" label="2 to 5 per km²" filter="&quot;dens_high&quot; &gt;= 2 AND &quot;dens_high&quot; &lt; 5" symbol="19"/>
<rule key="{00000019-0000-0000-0000-000000000000}" label="5 to 10 per km²" filter="&quot;dens_high&quot; &gt;= 5 AND &quot;dens_high&quot; &lt; 10" symbol="20"/>
<rule key="{0000001a-0000-0000-0000-000000000000}" label="10 to 20 per km²" filter="&quot;dens_high&quot; &gt;= 10 AND &quot;dens_high&quot; &lt; 20" symbol="21"/>
<rule key="{0000001b-0000-0000-0000-000000000000}" label="20 or more per km²" filter="&quot;dens_high&quot; &gt;= 20" symbol="22"/>
</rule>
<rule key="{0000001c-0000-0000-0000-000000000000}" label="Interval width" checkstate="0">
<rule key="{0000001d-0000-0000-0000-000000000000}" label="0" filter="&quot;dens_width&quot; = 0" symbol="23"/>
<rule key="{0000001e-0000-0000-0000-000000000000}" label="Under 2 per km²" filter="&quot;dens_width&quot; &gt; 0 AND &quot;dens_width&quot; &lt; 2" symbol="24"/>
<rule key="{0000001f-0000-0000-0000-000000000000}" label="2 to 3 per km²" filter="&quot;dens_width&quot; &gt;= 2 AND &quot;dens_width&quot; &lt; 3" symbol="25"/>
<rule key="{00000020-0000-0000-0000-000000000000}" label="3 to 5 per km²" filter="&quot;dens_width&quot; &gt;= 3 AND &quot;dens_width&quot; &lt; 5" symbol="26"/>
<rule key="{00000021-0000-0000-0000-000000000000}" label="5 to 10 per km²" filter="&quot;dens_width&quot; &gt;= 5 AND &quot;dens_width&quot; &lt; 10" symbol="27"/>
<rule key="{00000022-0000-0000-0000-000000000000}" label="10 to 15 per km²" filter="&quot;dens_width&quot; &gt;= 10 AND &quot;dens_width&quot; &lt; 15" symbol="28"/>
<rule key="{00000023-0000-0000-0000-000000000000}" label="15 to 20 per km²" filter="&quot;dens_width&quot; &gt;= 15 AND &quot;dens_width&quot; &lt; 20" symbol="29"/>
<rule key="{00000024-0000-0000-0000-000000000000}" label="20 or more per km²" filter="&quot;dens_width&quot; &gt;= 20" symbol="30"/>
</rule>
</rules>
<symbols>
<symbol type="fill" name="0" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="253,240,194,255"/>
<Option type="QString" name="outline_color" value="209,200,164,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="1" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="251,211,131,255"/>
<Option type="QString" name="outline_color" value="208,177,114,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="2" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="247,166,86,255"/>
<Option type="QString" name="outline_color" value="204,141,78,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="3" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="234,112,71,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="4" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="201,63,79,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="5" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="143,33,89,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="6" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="75,20,80,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="7" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="241,239,233,255"/>
<Option type="QString" name="outline_color" value="200,199,196,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="8" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="253,240,194,255"/>
<Option type="QString" name="outline_color" value="209,200,164,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="9" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="251,211,131,255"/>
<Option type="QString" name="outline_color" value="208,177,114,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="10" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="247,166,86,255"/>
<Option type="QString" name="outline_color" value="204,141,78,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="11" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="234,112,71,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="12" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="201,63,79,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="13" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="143,33,89,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="14" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="75,20,80,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="15" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="241,239,233,255"/>
<Option type="QString" name="outline_color" value="200,199,196,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="16" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="253,240,194,255"/>
<Option type="QString" name="outline_color" value="209,200,164,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="17" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="251,211,131,255"/>
<Option type="QString" name="outline_color" value="208,177,114,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="18" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="247,166,86,255"/>
<Option type="QString" name="outline_color" value="204,141,78,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="19" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="234,112,71,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="20" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="201,63,79,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="21" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="143,33,89,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="22" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="75,20,80,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="23" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="241,239,233,255"/>
<Option type="QString" name="outline_color" value="200,199,196,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="24" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="230,244,234,255"/>
<Option type="QString" name="outline_color" value="191,203,196,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="25" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="181,224,213,255"/>
<Option type="QString" name="outline_color" value="152,187,180,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="26" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="124,196,198,255"/>
<Option type="QString" name="outline_color" value="106,165,168,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="27" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="72,161,187,255"/>
<Option type="QString" name="outline_color" value="64,137,159,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="28" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="43,121,168,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="29" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="39,80,142,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
<symbol type="fill" name="30" alpha="1" clip_to_extent="1">
<layer class="SimpleFill" enabled="1" pass="0">
<Option type="Map">
<Option type="QString" name="color" value="31,42,99,255"/>
<Option type="QString" name="outline_color" value="255,255,255,255"/>
<Option type="QString" name="outline_width" value="0.1"/>
<Option type="QString" name="joinstyle" value="round"/>
</Option>
</layer>
</symbol>
</symbols>
</renderer-v2>
<aliases>
<alias field="cell_id" name="Cell"/>
<alias field="center_x" name="Centre x"/>
<alias field="center_y" name="Centre y"/>
<alias field="cell_area" name="Area (km²)"/>
<alias field="observed" name="Observed (1 = yes)"/>
<alias field="count" name="Events recorded"/>
<alias field="expected" name="Expected events"/>
<alias field="low" name="Lower bound (events)"/>
<alias field="high" name="Upper bound (events)"/>
<alias field="dens" name="Expected per km²"/>
<alias field="dens_low" name="Lower bound per km²"/>
<alias field="dens_high" name="Upper bound per km²"/>
<alias field="dens_width" name="Interval width per km²"/>
<alias field="capped" name="Upper bound is only the search limit (1 = yes)"/>
<alias field="data_dist" name="Distance to data (m)"/>
</aliases>
<previewExpression>&quot;cell_id&quot;</previewExpression>
<mapTip enabled="1">&lt;b&gt;[% &quot;low&quot; %] to [% &quot;high&quot; %][% if(&quot;capped&quot; = 1, ' or more', '') %] next year, 80% interval&lt;/b&gt;[% coalesce('&lt;br&gt;About ' || round(&quot;expected&quot;, if(&quot;expected&quot; &lt; 1, 2, if(&quot;expected&quot; &lt; 100, 1, 0))) || ' expected in 2009', '') %][% if(&quot;observed&quot; = 0, '&lt;br&gt;Not observed', '') %]&lt;br&gt;Cell [% replace(replace(&quot;cell_id&quot;, '&amp;', '&amp;amp;'), '&lt;', '&amp;lt;') %]</mapTip>
<layerGeometryType>2</layerGeometryType>
</qgis>
