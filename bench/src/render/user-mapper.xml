<?xml version="1.0" encoding="UTF-8"?>
<mapper namespace="bench.UserMapper">
  <select id="search" resultType="map">
    select id, name, email, status, dept_id, created from users
    <where>
      <if test="name != null and name != ''">and name like #{name}</if>
      <if test="email != null and email != ''">and email = #{email}</if>
      <if test="status != null">and status = #{status}</if>
      <if test="deptId != null and deptId != 0">and dept_id = #{deptId}</if>
      <if test="since != null">and created &gt;= #{since}</if>
      <if test="roleIds != null">
        and role_id in
        <foreach collection="roleIds" item="roleId" open="(" separator="," close=")">#{roleId}</foreach>
      </if>
    </where>
    order by id
  </select>
</mapper>
