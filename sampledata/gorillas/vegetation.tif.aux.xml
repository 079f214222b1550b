<PAMDataset>
  <PAMRasterBand band="1">
    <Metadata>
      <MDI key="STATISTICS_MAXIMUM">6</MDI>
      <MDI key="STATISTICS_MEAN">2.5319361277445</MDI>
      <MDI key="STATISTICS_MINIMUM">1</MDI>
      <MDI key="STATISTICS_STDDEV">1.4563156871948</MDI>
      <MDI key="STATISTICS_VALID_PERCENT">78.02</MDI>
    </Metadata>
  </PAMRasterBand>
</PAMDataset>
