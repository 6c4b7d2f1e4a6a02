<Objs Version="1.1.0.1" xmlns="http://schemas.microsoft.com/powershell/2004/04">
  <Obj RefId="0">
    <TN RefId="0">
      <T>NegSymmetry.PowerShell.SymmetryVerdict</T>
      <T>System.Object</T>
    </TN>
    <ToString>NegSymmetry.PowerShell.SymmetryVerdict</ToString>
    <Props>
      <S N="Name">wheel-chipped.png</S>
      <S N="FullName">PICTURES/wheel-chipped.png</S>
      <B N="Passed">false</B>
      <Obj N="Reason" RefId="1">
        <TN RefId="1">
          <T>NegSymmetry.InspectionReason</T>
          <T>System.Enum</T>
          <T>System.ValueType</T>
          <T>System.Object</T>
        </TN>
        <ToString>Defect</ToString>
        <I32>1</I32>
      </Obj>
      <I32 N="Order">5</I32>
      <S N="Group">D5</S>
      <Db N="Deviation">13.003518104553223</Db>
      <Obj N="Defects" RefId="2">
        <TN RefId="2">
          <T>NegSymmetry.PowerShell.DefectList</T>
          <T>System.Collections.ObjectModel.ReadOnlyCollection`1[[NegSymmetry.Defect, NegSymmetry.Core, Version=1.0.0.0, Culture=neutral, PublicKeyToken=null]]</T>
          <T>System.Object</T>
        </TN>
        <LST>
          <Obj RefId="3">
            <TN RefId="3">
              <T>NegSymmetry.Defect</T>
              <T>System.Object</T>
            </TN>
            <ToString>22x21+318+112</ToString>
            <Props>
              <I32 N="X">318</I32>
              <I32 N="Y">112</I32>
              <I32 N="Width">22</I32>
              <I32 N="Height">21</I32>
              <Db N="Severity">13.003518104553223</Db>
            </Props>
          </Obj>
        </LST>
      </Obj>
      <Db N="CenterX">251.3040030438938</Db>
      <Db N="CenterY">172.5876597106125</Db>
      <Db N="Radius">150.0419817063729</Db>
      <S N="Options">Order=5;MaxDeviation=1.5</S>
      <S N="PSPath">PICTURES/wheel-chipped.png</S>
    </Props>
  </Obj>
  <Obj RefId="4">
    <TNRef RefId="0" />
    <ToString>NegSymmetry.PowerShell.SymmetryVerdict</ToString>
    <Props>
      <S N="Name">wheel.png</S>
      <S N="FullName">PICTURES/wheel.png</S>
      <B N="Passed">true</B>
      <Obj N="Reason" RefId="5">
        <TNRef RefId="1" />
        <ToString>Passed</ToString>
        <I32>0</I32>
      </Obj>
      <I32 N="Order">5</I32>
      <S N="Group">D5</S>
      <Db N="Deviation">0.1081109419465065</Db>
      <Obj N="Defects" RefId="6">
        <TNRef RefId="2" />
        <LST />
      </Obj>
      <Db N="CenterX">251.30673798492418</Db>
      <Db N="CenterY">172.59615816500505</Db>
      <Db N="Radius">150.04674425458788</Db>
      <S N="Options">Order=5;MaxDeviation=1.5</S>
      <S N="PSPath">PICTURES/wheel.png</S>
    </Props>
  </Obj>
</Objs>