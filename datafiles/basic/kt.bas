10 REM HIPET-86: stress concentration. A reconstruction, not Hitachi's program.
20 REM Kojima et al., section 4. N, mm, MPa. LD is 1 tension, 2 bending or
30 REM 3 torsion. DD is the full size D, and D the neck or the hole d.
100 REM [main]
110 GOSUB 500:RESTORE 30000:GOSUB 9000
120 FOR CASE=1 TO CASES:GOSUB 9100
130 READ SHAPE,LD,DD,D,H,C,R,A,B,T,SN,P,XH
140 ON SHAPE GOSUB 2000,2100,2200,2300,2400,2500,2600,2700,2800,2900
150 GOSUB 1000:GOSUB 1100:PRINT "Kt = ";FNV$(KT):IF P THEN SN=P*PER
160 IF SN THEN PRINT "stress = ";FNV$(SN):PRINT "peak_stress = ";FNV$(KT*SN)
170 IF GRAPH THEN GOSUB 4000
180 NEXT CASE
190 END
500 REM [tables] For each shape and load: the power of y, and 1 or 2 tables.
510 READ NF:DIM FIT(10,3),PW(NF),NT(NF),K(NF,1,3,2),C(3)
520 FOR F=1 TO NF:READ SHAPE,LD,PW(F),NT(F):FIT(SHAPE,LD)=F
530 FOR M=0 TO NT(F)-1:FOR I=0 TO 3:READ K(F,M,I,0),K(F,M,I,1),K(F,M,I,2)
540 NEXT I,M,F:RETURN
1000 REM [factor] Each C is a polynomial in y^PW. A second table starts at y=2.
1010 F=FIT(SHAPE,LD):M=-(Y>=1.999999 AND NT(F)=2):U=Y^PW(F)
1020 FOR I=0 TO 3:C(I)=K(F,M,I,0)+U*(K(F,M,I,1)+U*K(F,M,I,2)):NEXT I:RETURN
1100 REM Kt = C1 + C2 x + C3 x^2 + C4 x^3
1110 KT=C(0)+X*(C(1)+X*(C(2)+X*C(3))):RETURN
2000 REM [plate_double_notch] A plate with a notch in each edge
2010 X=2*H/DD:Y=H/R:X$="2h/D":GOTO 3000
2100 REM [shaft_groove] A shaft with a groove
2110 X=2*H/DD:Y=H/R:X$="2h/D":U=D:GOTO 3100
2200 REM [plate_shoulder] A stepped plate
2210 X=2*H/DD:Y=H/R:X$="2h/D":GOTO 3000
2300 REM [shaft_shoulder] A stepped shaft
2310 X=2*H/DD:Y=H/R:X$="2h/D":U=D:GOTO 3100
2400 REM [plate_single_notch] A plate with a notch in one edge
2410 X=H/DD:Y=H/R:X$="h/D":GOTO 3000
2500 REM [plate_hole] A plate with a central hole
2510 X=D/DD:Y=0:X$="d/D":IF P=0 THEN RETURN
2520 IF LD=1 THEN PER=1/(T*(DD-D)) ELSE PER=6*D/(T*(DD^3-D^3))
2530 RETURN
2600 REM [plate_eccentric_hole] A plate with a hole whose centre is c from an edge
2610 X=R/C:Y=C/DD:X$="r/c":IF P=0 THEN RETURN
2620 U=SQR(1-X*X):PER=U/(1-X)*(1-Y)/(1-Y*(2-U))/(T*DD):RETURN
2700 REM [plate_elliptical_hole] A plate with a central elliptical hole
2710 X=2*A/DD:Y=A/B:X$="2a/D":IF P THEN PER=1/(T*(DD-2*A))
2720 RETURN
2800 REM [half_plane_notch] A notch in the edge of a very wide plate
2810 X=0:Y=H/R:X$="h/r":RETURN
2900 REM [shaft_hole] A shaft with a cross hole
2910 X=D/DD:Y=0:X$="d/D":U=DD:GOTO 3100
3000 REM [nominal stress] PER is that under a unit load P. A plate's net section:
3010 IF P THEN PER=1/(T*D):IF LD=2 THEN PER=6*PER/D
3020 RETURN
3100 REM A shaft of diameter U:
3110 IF LD=1 THEN PER=4/(PI*U*U) ELSE PER=64/(2*LD-2)/(PI*U*U*U)
3120 RETURN
4000 REM [curve] Kt against x up to XH; against y where the shape has no x.
4010 Y0=Y:FOR J=0 TO 30:IF DD THEN X=XH*J/30:GX=X:GOTO 4030
4020 Y=1+(2*Y0-1)*J/30:GX=Y:GOSUB 1000
4030 GOSUB 1100:GY=KT:GOSUB 9200:NEXT J:GX$=X$:GY$="Kt":GOTO 9300
