<Objs Version="1.1.0.1" xmlns="http://schemas.microsoft.com/powershell/2004/04">
  <Obj RefId="0">
    <TN RefId="0">
      <T>NegSymmetry.PowerShell.ImageSymmetry</T>
      <T>System.Object</T>
    </TN>
    <ToString>NegSymmetry.PowerShell.ImageSymmetry</ToString>
    <Props>
      <S N="Name">wheel-chipped.png</S>
      <S N="FullName">PICTURES/wheel-chipped.png</S>
      <Obj N="Type" RefId="1">
        <TN RefId="1">
          <T>NegSymmetry.SymmetryType</T>
          <T>System.Enum</T>
          <T>System.ValueType</T>
          <T>System.Object</T>
        </TN>
        <ToString>Reflectional</ToString>
        <I32>2</I32>
      </Obj>
      <I32 N="Order">5</I32>
      <S N="Group">D5</S>
      <S N="ExactGroup">C1</S>
      <B N="IsExact">false</B>
      <Db N="Score">0.9432542319817588</Db>
      <Db N="TiltAngle">25.006855463</Db>
      <Obj N="Axes" RefId="2">
        <TN RefId="2">
          <T>NegSymmetry.PowerShell.AxisList</T>
          <T>System.Collections.ObjectModel.ReadOnlyCollection`1[[System.Double, System.Private.CoreLib, Version=10.0.0.0, Culture=neutral, PublicKeyToken=7cec85d7bea7798e]]</T>
          <T>System.Object</T>
        </TN>
        <LST>
          <Db>25.006855463</Db>
          <Db>61.006855463</Db>
          <Db>97.006855463</Db>
          <Db>133.006855463</Db>
          <Db>169.006855463</Db>
        </LST>
      </Obj>
      <Db N="CenterX">251.30641121914277</Db>
      <Db N="CenterY">172.5846523904919</Db>
      <Db N="Radius">150.04687442653668</Db>
      <I32 N="Width">480</I32>
      <I32 N="Height">360</I32>
      <Db N="Baseline">0.30081975647159165</Db>
      <Db N="RelativeError">0.012762263219118209</Db>
      <Obj N="Method" RefId="3">
        <TN RefId="3">
          <T>NegSymmetry.SymmetryMethod</T>
          <T>System.Enum</T>
          <T>System.ValueType</T>
          <T>System.Object</T>
        </TN>
        <ToString>Refined</ToString>
        <I32>0</I32>
      </Obj>
      <B N="IsCapped">false</B>
      <S N="Options">MaxOrder=9</S>
      <S N="PSPath">PICTURES/wheel-chipped.png</S>
    </Props>
  </Obj>
  <Obj RefId="4">
    <TNRef RefId="0" />
    <ToString>NegSymmetry.PowerShell.ImageSymmetry</ToString>
    <Props>
      <S N="Name">wheel.png</S>
      <S N="FullName">PICTURES/wheel.png</S>
      <Obj N="Type" RefId="5">
        <TNRef RefId="1" />
        <ToString>Reflectional</ToString>
        <I32>2</I32>
      </Obj>
      <I32 N="Order">5</I32>
      <S N="Group">D5</S>
      <S N="ExactGroup">D5</S>
      <B N="IsExact">true</B>
      <Db N="Score">0.9978914865813899</Db>
      <Db N="TiltAngle">18.000849873</Db>
      <Obj N="Axes" RefId="6">
        <TNRef RefId="2" />
        <LST>
          <Db>18.000849873</Db>
          <Db>54.000849873</Db>
          <Db>90.000849873</Db>
          <Db>126.000849873</Db>
          <Db>162.000849873</Db>
        </LST>
      </Obj>
      <Db N="CenterX">251.3080132999243</Db>
      <Db N="CenterY">172.59583815028117</Db>
      <Db N="Radius">150.0354830664898</Db>
      <I32 N="Width">480</I32>
      <I32 N="Height">360</I32>
      <Db N="Baseline">0.30234631189907424</Db>
      <Db N="RelativeError">0.0053867951248767745</Db>
      <Obj N="Method" RefId="7">
        <TNRef RefId="3" />
        <ToString>Refined</ToString>
        <I32>0</I32>
      </Obj>
      <B N="IsCapped">false</B>
      <S N="Options">MaxOrder=9</S>
      <S N="PSPath">PICTURES/wheel.png</S>
    </Props>
  </Obj>
</Objs>