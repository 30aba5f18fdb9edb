<PAMDataset>
  <PAMRasterBand band="1">
    <Metadata>
      <MDI key="STATISTICS_APPROXIMATE">YES</MDI>
      <MDI key="STATISTICS_MAXIMUM">4145</MDI>
      <MDI key="STATISTICS_MEAN">2610.6518964963</MDI>
      <MDI key="STATISTICS_MINIMUM">2037</MDI>
      <MDI key="STATISTICS_STDDEV">392.77167896127</MDI>
      <MDI key="STATISTICS_VALID_PERCENT">100</MDI>
    </Metadata>
  </PAMRasterBand>
</PAMDataset>
