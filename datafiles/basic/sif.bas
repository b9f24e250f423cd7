10 REM HIPET-86: stress intensity. A reconstruction, not Hitachi's program.
20 REM Kojima et al., section 5. Sizes in mm, stress in MPa, K in MPa SQR(m).
100 REM [main]
110 GOSUB 5000:RESTORE 30000:GOSUB 9000
120 FOR CASE=1 TO CASES:GOSUB 9100:GOSUB 5100:READ SG,A1,A2:GOSUB 5200
130 PRINT "F = ";FNV$(F):PRINT "K = ";FNV$(SG*KA)
140 IF C THEN PRINT "F_surface = ";FNV$(FC):PRINT "K_surface = ";FNV$(SG*KC)
150 PRINT "stress = ";FNV$(SG):IF GRAPH THEN GOSUB 1000
160 NEXT CASE
170 END
1000 REM [curve] Fig. 10: F for sizes from A1 to A2.
1010 FOR J=0 TO 30:A=A1+(A2-A1)*J/30:GOSUB 5200:GX=A:GY=F:GZ=FC:GOSUB 9200
1020 NEXT J:GX$="Crack size a (mm)":GY$="F"
1030 IF C THEN G2=1:GY$="F; at the end of c dotted"
1040 GOTO 9300
